using ReliabOnboard.Monitoring.Health;
using ReliabOnboard.Monitoring.Samples;

namespace ReliabOnboard.Monitoring.Checks;

/// <summary>Readings that no working sensor gives. Each is dropped; a run or a large share of them is a fault.</summary>
internal sealed class RangeCheck
{
    // The widest ranges of parts used in autopilots, on all three axes at once: 4000 °/s, 32 g, 1600 µT.
    private const double MaxGyroRadPerS = 121;
    private const double MaxAccelMps2 = 544;
    private const double MaxMagMicroTesla = 2772;

    // From 20 km up to the deepest mine.
    private const double MinPressurePa = 5_000;
    private const double MaxPressurePa = 130_000;

    private const double MaxAirspeedMps = 340;
    private const double MaxAltitudeM = 50_000;

    // One bad read is a bus glitch.
    private const int BadSamples = 3;
    private const double BadS = 0.3;

    private double _badCount;
    private double _firstBadS;
    private double _lastBadS;
    private bool _hasBeenGood;
    private Finding _latest;

    public bool IsGathering => _badCount > 0;

    /// <summary>False if the reading must not be used.</summary>
    public bool Admit(in Sample sample)
    {
        var (size, inRange) = Measure(sample);
        if (inRange)
        {
            // Four good readings outweigh a bad one, so a fifth of them bad is the limit.
            _badCount = Math.Max(0, _badCount - 0.25);
            _hasBeenGood = true;
            return true;
        }

        _firstBadS = _badCount == 0 ? sample.TimeS : _firstBadS;
        _lastBadS = sample.TimeS;
        _badCount = Math.Min(_badCount + 1, BadSamples + 1);
        _latest = Finding.Fault(
            double.IsNaN(size) ? Symptom.NotANumber : Symptom.OutOfRange, _hasBeenGood ? _firstBadS : Finding.FromTheStart, size);
        return false;
    }

    public Finding Examine() => _badCount >= BadSamples && _lastBadS - _firstBadS >= BadS ? _latest : Finding.Clear;

    private static (double Size, bool InRange) Measure(in Sample sample)
    {
        switch (sample.Source.Kind)
        {
            case ComponentKind.Gyro:
                return Within(sample.Vector.Length, 0, MaxGyroRadPerS);

            // Exactly zero on all axes is what a dead chip's registers hold; even free fall has noise.
            case ComponentKind.Accel:
                return Within(sample.Vector.Length, double.Epsilon, MaxAccelMps2);
            case ComponentKind.Mag:
                return Within(sample.Vector.Length, double.Epsilon, MaxMagMicroTesla);
            case ComponentKind.Baro:
                return Within(sample.PressurePa, MinPressurePa, MaxPressurePa);
            case ComponentKind.Airspeed:
                return Within(sample.AirspeedMps, -MaxAirspeedMps, MaxAirspeedMps);
            case ComponentKind.Gnss when sample.GnssReading is { HasFix: true } fix:
                return (fix.LatitudeDeg + fix.LongitudeDeg,
                    Math.Abs(fix.LatitudeDeg) <= 90 && Math.Abs(fix.LongitudeDeg) <= 180
                        && !(Math.Abs(fix.AltitudeM) > MaxAltitudeM));
            default:
                return (0, true);
        }
    }

    private static (double, bool) Within(double size, double min, double max) => (size, size >= min && size <= max);
}
