using ReliabOnboard.Monitoring.Findings;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.Samples;

namespace ReliabOnboard.Monitoring.Checks;

/// <summary>Readings that no working sensor gives. Each is dropped; a run or a large share of them is a fault.</summary>
internal sealed class RangeCheck(KindDescription kind)
{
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
        var symptom = double.IsNaN(size) ? Symptom.NotANumber : Symptom.OutOfRange;
        _latest = Finding.Fault(symptom, _hasBeenGood ? _firstBadS : Finding.FromTheStart, size);
        return false;
    }

    public Finding Examine() => _badCount >= BadSamples && _lastBadS - _firstBadS >= BadS ? _latest : Finding.Clear;

    private (double Size, bool InRange) Measure(in Sample sample)
    {
        if (kind.Range is var (min, max))
        {
            var size = kind.Shape == Shape.Vector ? sample.Vector.Length : sample[0];
            return (size, size >= min && size <= max);
        }

        return kind.Shape == Shape.Position && sample.GnssReading is { HasFix: true } fix
            ? (fix.LatitudeDeg + fix.LongitudeDeg, IsOnEarth(fix))
            : (0, true);
    }

    private static bool IsOnEarth(in GnssReading fix) =>
        Math.Abs(fix.LatitudeDeg) <= 90 && Math.Abs(fix.LongitudeDeg) <= 180 && !(Math.Abs(fix.AltitudeM) > MaxAltitudeM);
}
