using ReliabOnboard.Monitoring.Findings;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Monitoring.State;
using ReliabOnboard.Monitoring.Units;

namespace ReliabOnboard.Monitoring.Checks;

/// <summary>The checks that one unit's kind asks for.</summary>
internal sealed class UnitChecks
{
    private readonly RangeCheck _range;
    private readonly Blackout _blackout;
    private readonly SilenceCheck? _silence;
    private readonly ISampleCheck[] _checks;

    public UnitChecks(Unit unit, Aircraft aircraft, PerComponent<AxisActivity[]> axesOf, CheckOptions options)
    {
        var (asked, group, flight) = (unit.Kind.Checks, aircraft[unit.Id.Kind], aircraft.Flight);
        (_range, _blackout) = (new RangeCheck(unit.Kind), new Blackout(unit, aircraft, options));
        _silence = asked.HasFlag(Check.Silence) ? new SilenceCheck(unit, aircraft, _blackout, options) : null;

        // Of equal verdicts the first is named.
        ISampleCheck?[] checks =
        [
            asked.HasFlag(Check.Saturation) ? new SaturationCheck(unit, group, axesOf[unit.Id]) : null,
            asked.HasFlag(Check.Frozen) ? new FrozenCheck(unit, aircraft, axesOf, options) : null,
            asked.HasFlag(Check.Fix) ? new FixCheck(unit.Timing, _blackout, flight, options) : null,
            asked.HasFlag(Check.Sag) ? new BatteryCheck(unit, group, flight) : null,
            asked.HasFlag(Check.Answers) ? new BusCheck() : null,
            asked.HasFlag(Check.Up) ? new UpCheck(flight, options) : null,
        ];
        _checks = [.. checks.OfType<ISampleCheck>()];
    }

    /// <returns>False if the reading must not be used.</returns>
    public bool Admit(in Sample sample, StateVector last)
    {
        if (!_range.Admit(sample))
        {
            return false;
        }

        _blackout.NoteReading();
        foreach (var check in _checks)
        {
            check.Note(sample, last);
        }

        return true;
    }

    public Finding Examine(double nowS, StateVector last)
    {
        _blackout.NoteTime(nowS);
        return ExamineReadings(nowS, last).Or(_silence?.Examine(nowS) ?? Finding.Clear);
    }

    /// <summary>Whether evidence is gathering, and the next time at which a check may decide with no sample.</summary>
    public (bool IsGathering, double DueS) Outlook(double nowS)
    {
        var silentS = _silence?.DueS ?? double.PositiveInfinity;
        var isGathering = _range.IsGathering || silentS <= nowS;
        var dueS = silentS > nowS ? silentS : double.PositiveInfinity;
        foreach (var check in _checks)
        {
            isGathering |= check.IsGathering;
            dueS = check.DueS > nowS ? Math.Min(dueS, check.DueS) : dueS;
        }

        return (isGathering, dueS);
    }

    // A witness to its silence has the last word, and only a step hears it.
    public bool MayHaveFailed(double nowS, StateVector last) =>
        _silence?.DueS <= nowS || ExamineReadings(nowS, last).Verdict == Verdict.Fault;

    private Finding ExamineReadings(double nowS, StateVector last)
    {
        var finding = _range.Examine();
        foreach (var check in _checks)
        {
            finding = finding.Or(check.Examine(nowS, last));
        }

        return finding;
    }
}
