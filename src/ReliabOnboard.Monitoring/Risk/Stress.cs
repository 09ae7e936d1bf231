using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.State;
using ReliabOnboard.Monitoring.Units;

namespace ReliabOnboard.Monitoring.Risk;

/// <summary>
/// What multiplies the failure rates of the electronics: the hottest barometer's temperature, and the vibration.
/// </summary>
internal sealed class Stress(StressOptions options, Aircraft aircraft, StateVector vector)
{
    // The laws are not to be trusted further from the rated point.
    private const double GreatestFactor = 1000;

    private const double VibrationMemoryS = 3;

    private double _vibrationSquared;
    private double _lastS = double.NegativeInfinity;

    public double Factor
    {
        get
        {
            var heat = options.RatedTemperatureC is { } ratedC ? Math.Pow(2, (HottestC() - ratedC) / options.DoublingC) : 1;
            var shaking = options.RatedVibrationMps2 is { } rated
                ? Math.Pow(Math.Sqrt(_vibrationSquared) / rated, options.VibrationExponent) : 1;
            return Math.Min(GreatestFactor, Math.Max(1, heat) * Math.Max(1, shaking));
        }
    }

    public void Measure(double nowS)
    {
        var (sum, count) = (0.0, 0);
        foreach (var accel in aircraft[ComponentKind.Accel].Members)
        {
            if (options.RatedVibrationMps2 is not null && vector[accel].IsUsable
                && accel.History is { End: >= 3 and var end } history)
            {
                // Second differences leave the manoeuvre out; for white noise of variance v they have variance 6v.
                sum += (history[end - 1].Value - history[end - 2].Value * 2 + history[end - 3].Value).LengthSquared / 6;
                count++;
            }
        }

        _vibrationSquared += count > 0 ? (sum / count - _vibrationSquared) * Math.Min(1, (nowS - _lastS) / VibrationMemoryS) : 0;
        _lastS = nowS;
    }

    private double HottestC() => aircraft[ComponentKind.Baro].Members
        .Where(baro => vector[baro].IsUsable && double.IsFinite(baro.Latest.TemperatureC))
        .Select(baro => baro.Latest.TemperatureC)
        .DefaultIfEmpty(double.NegativeInfinity)
        .Max();
}
