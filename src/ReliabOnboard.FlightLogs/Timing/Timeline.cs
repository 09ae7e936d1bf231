using ReliabOnboard.FlightLogs.Reading;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.Samples;

namespace ReliabOnboard.FlightLogs.Timing;

/// <summary>
/// Decides what a jump in time means by the samples that follow it. If they follow the jump, it is a gap (forwards) or a
/// restarted clock (backwards); if not, it is a stray timestamp. Samples that are in order pass unchanged.
/// </summary>
internal sealed class Timeline(DamageReport damage, bool dropsIsolated)
{
    /// <summary>Enough to outvote the samples of a few damaged records in a row.</summary>
    private const int Witnesses = 32;

    /// <summary>More than the samples of one record, which all share its timestamp.</summary>
    private const int FewestWitnesses = 5;

    /// <summary>A stray less far ahead than this cannot push its punctual successors out of the reorder window.</summary>
    private const double AheadS = ReorderWindow.LengthS / 2;

    /// <summary>No autopilot logs one record and then nothing for this long.</summary>
    private const double IsolatedS = 60;

    /// <summary>How long a restart took is unknown. The pause shows the monitor that what follows is not continuous.</summary>
    private const double RestartPauseS = 10;

    /// <summary>No clock reads this, and a shift by so much would round away the time between samples.</summary>
    private const double WildS = 1e12;

    private readonly Queue<Sample> _upcoming = new(Witnesses + 1);
    private double _newestS = double.NegativeInfinity;
    private double _shiftS;

    /// <summary>How many samples it has read ahead of the last that it gave.</summary>
    public int Waiting => _upcoming.Count;

    public IEnumerable<Sample> Mend(IEnumerable<Sample> samples)
    {
        using var source = samples.GetEnumerator();
        while (true)
        {
            while (_upcoming.Count <= Witnesses && source.MoveNext())
            {
                var next = source.Current;
                _upcoming.Enqueue(dropsIsolated && Math.Abs(next.TimeS) > WildS ? next with { TimeS = double.NaN } : next);
            }

            if (!_upcoming.TryDequeue(out var sample))
            {
                yield break;
            }

            if (Place(sample) is { } timeS)
            {
                _newestS = Math.Max(_newestS, timeS);
                yield return sample with { TimeS = timeS };
            }
        }
    }

    private double? Place(in Sample sample)
    {
        var timeS = Shifted(sample.TimeS);
        if (timeS >= _newestS - ReorderWindow.LengthS && double.IsFinite(timeS) && (timeS <= _newestS + AheadS || IsGap(timeS)))
        {
            return timeS;
        }

        if (timeS < _newestS && Math.Abs(_newestS) + Math.Abs(sample.TimeS) < WildS && IsRestart(timeS))
        {
            damage.ClockStep(_newestS);
            _shiftS = _newestS + RestartPauseS - sample.TimeS;
            return Shifted(sample.TimeS);
        }

        var nowS = double.IsFinite(_newestS) ? _newestS : UpcomingMedianS();
        if (sample.Source.Kind is ComponentKind.Vehicle or ComponentKind.Link && double.IsFinite(nowS))
        {
            // A change of state may never be repeated, so it is worth more than its timestamp.
            return nowS;
        }

        damage.StrayTimestamp(nowS);
        return null;
    }

    private bool IsGap(double timeS)
    {
        var followed = 2 * CountUpcoming(timeS - AheadS, double.PositiveInfinity) >= _upcoming.Count;
        var alone = timeS > _newestS + IsolatedS && CountUpcoming(timeS - AheadS, timeS + IsolatedS) < FewestWitnesses;
        var hasNeighbours = double.IsFinite(_newestS) || _upcoming.Count >= 2 * FewestWitnesses;
        return followed && !(dropsIsolated && alone && hasNeighbours);
    }

    private bool IsRestart(double timeS)
    {
        var following = CountUpcoming(timeS - AheadS, Math.Min(timeS + IsolatedS, _newestS));
        return following >= FewestWitnesses && 4 * following >= 3 * _upcoming.Count;
    }

    private int CountUpcoming(double fromS, double toS)
    {
        var count = 0;
        foreach (var sample in _upcoming)
        {
            var timeS = Shifted(sample.TimeS);
            count += timeS >= fromS && timeS <= toS ? 1 : 0;
        }

        return count;
    }

    private double UpcomingMedianS() =>
        _upcoming.Select(sample => sample.TimeS).Order().Skip(_upcoming.Count / 2).FirstOrDefault(double.NaN);

    // Rounded to the microsecond, so that shifted times print as briefly as the log's own.
    private double Shifted(double timeS) => _shiftS == 0 ? timeS : Math.Round(timeS + _shiftS, 6);
}
