using ReliabOnboard.Monitoring.Units;

namespace ReliabOnboard.Monitoring.Checks;

/// <summary>
/// Pauses in all that comes by the same way as one unit's samples. What the unit did meanwhile is not known, so the checks
/// that go by time ask here before they blame it.
/// </summary>
internal sealed class Blackout(Unit unit, Aircraft aircraft, CheckOptions options)
{
    // Radio links lose three packets in a row now and then; five is rare while other streams are on time.
    private const double MissedPeriods = 5;

    // Some logs write a source in fits and starts.
    private const double UsualGaps = 3;

    // Where samples are lost at random, at any rate of loss, a gap of this many standard deviations comes about once in 10⁸.
    private const double JitterSigmas = 18;

    /// <summary>How long the unit may be quiet before that needs explaining.</summary>
    public double TimeoutS =>
        Math.Max(options.SilenceS, Math.Max(MissedPeriods * unit.Timing.PeriodS, UsualGaps * unit.Timing.UsualGapS));

    /// <summary>How long it must be quiet before bad luck on the link is no explanation.</summary>
    public double BeyondLuckS => Math.Max(TimeoutS, unit.Timing.PeriodS + JitterSigmas * unit.Timing.JitterS);

    /// <summary>How long the present pause has lasted.</summary>
    public double PauseS { get; private set; }

    /// <summary>A pause has come since the unit's last reading, in which it would have sent another.</summary>
    public bool HasHiddenNews { get; private set; }

    /// <summary>The end of the last pause that the unit went into together with the rest.</summary>
    public double SharedUntilS { get; private set; } = double.NegativeInfinity;

    public void NoteReading() => HasHiddenNews = false;

    public void NoteTime(double nowS)
    {
        var (fromS, halfTimeoutS) = (aircraft.LastInputBeside(unit), TimeoutS / 2);
        PauseS = nowS - fromS;
        HasHiddenNews |= PauseS > unit.Timing.BreakS;
        SharedUntilS = fromS - unit.Timing.LastS < halfTimeoutS && PauseS >= halfTimeoutS ? nowS : SharedUntilS;
    }
}
