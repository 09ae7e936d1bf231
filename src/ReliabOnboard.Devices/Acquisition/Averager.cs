using ReliabOnboard.Devices.Chips;

namespace ReliabOnboard.Devices.Acquisition;

/// <summary>
/// Brings an IMU from its own rate to the one asked for: each reading is the mean over its whole period. So every conversion
/// counts in full, and vibration near a multiple of the rate, which picking single values would turn into a slow error, cancels.
/// </summary>
internal sealed class Averager(double fromHz, double toHz)
{
    // Sums of fractions miss a whole number by a rounding error.
    private const double Slack = 1e-9;

    private readonly double _conversionsPerReading = fromHz / toHz;
    private Measurement _sum;
    private double _summed;

    /// <param name="sinceS">When the chip was last read. These conversions fell between then and now.</param>
    public void Add(
        ReadOnlySpan<Measurement> conversions, double sinceS, double nowS, DeviceSetup device, List<TimedMeasurement> readings)
    {
        var spacingS = Math.Min(1 / fromHz, (nowS - sinceS) / conversions.Length);
        for (var i = 0; i < conversions.Length; i++)
        {
            for (var left = 1.0; left > Slack;)
            {
                var share = Math.Min(left, _conversionsPerReading - _summed);
                Accumulate(conversions[i], share);
                left -= share;
                if (_summed > _conversionsPerReading - Slack)
                {
                    readings.Add(new(nowS - (conversions.Length - 1 - i + left) * spacingS, device, _sum));
                    Forget();
                }
            }
        }
    }

    /// <summary>For a gap in the conversions, across which no mean may be taken.</summary>
    public void Forget() => (_sum, _summed) = (default, 0);

    private void Accumulate(in Measurement conversion, double share)
    {
        var weight = share / _conversionsPerReading;
        _summed += share;
        _sum = new Measurement
        {
            AccelMps2 = _sum.AccelMps2 + conversion.AccelMps2 * weight,
            GyroRadPerS = _sum.GyroRadPerS + conversion.GyroRadPerS * weight,
        };
    }
}

internal readonly record struct TimedMeasurement(double TimeS, DeviceSetup Device, Measurement Measurement);
