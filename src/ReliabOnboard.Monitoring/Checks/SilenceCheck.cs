using ReliabOnboard.Monitoring.Health;
using ReliabOnboard.Monitoring.Options;
using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Monitoring.Sensors;

namespace ReliabOnboard.Monitoring.Checks;

/// <summary>
/// Blind is not failed: a quiet source is silent only if witnesses went on delivering meanwhile.
/// Otherwise it is the link or the log that broke, and the source is unknown.
/// </summary>
internal sealed class SilenceCheck(Source source, List<SourceGroup> groups, DetectionOptions options)
{
    // Radio links lose three packets in a row now and then; five is rare while other streams are on time.
    private const double MissedPeriods = 5;

    // Some logs write a source in fits and starts.
    private const double UsualGaps = 3;

    // Slow witnesses need this long to speak up before we settle for "unknown".
    private const double WaitForWitnessesS = 1;

    private const double DropoutShare = 0.7;
    private const double WitnessShare = 0.9;
    private const double DropoutHoldS = 2;

    // Units that deliver equally often have lost nothing to each other, whatever rates a link's bursts have taught us.
    private const double SameRateShare = 0.1;

    // Slower streams give too few samples to tell dropouts from a lossy link.
    private const double SlowestDropoutPeriodS = 0.25;

    private double _silentAfterS = double.NaN;
    private double _blackoutUntilS = double.NegativeInfinity;
    private Persistence _dropping;

    /// <summary>From then on, a witness's sample may decide.</summary>
    public double DueS => source.Timing.LastS + TimeoutS;

    private double TimeoutS =>
        Math.Max(options.SilenceS, Math.Max(MissedPeriods * source.Timing.PeriodS, UsualGaps * source.Timing.UsualGapS));

    public Finding Examine(double nowS)
    {
        var lastS = source.Timing.LastS;

        // When all stopped together, a slow source that is merely the first to come back has witnessed nothing.
        if (source.LastInputS - lastS < TimeoutS / 2 && nowS - source.LastInputS >= TimeoutS / 2)
        {
            _blackoutUntilS = nowS;
        }

        if (nowS < DueS)
        {
            return FindDropouts(nowS);
        }

        if (_silentAfterS == lastS || IsWitnessed())
        {
            _silentAfterS = lastS;
            return Finding.Fault(Symptom.Silent, lastS);
        }

        return nowS - source.LastInputS >= options.SilenceS || nowS - lastS >= TimeoutS + WaitForWitnessesS
            ? Finding.Blind(Symptom.NoData, lastS)
            : Finding.Clear;
    }

    private bool IsWitnessed()
    {
        // A chip is to blame only if its bus went on without it. A battery is not to blame for its chip at all.
        if (source.Bus is { } bus)
        {
            return source.Id.Kind != ComponentKind.Battery && FlowedThroughTheSilence(bus);
        }

        var (kinds, witnesses) = (0, 0);
        foreach (var group in groups)
        {
            if (double.IsNaN(LastHeardS(group)))
            {
                continue;
            }

            var flowing = FlowedThroughTheSilence(group);
            if (group.Kind == source.Id.Kind)
            {
                if (flowing)
                {
                    return true;
                }
            }
            else if (group.Kind != ComponentKind.Link)
            {
                if (StoppedTogether(group))
                {
                    return false;
                }

                kinds++;
                witnesses += flowing ? 1 : 0;
            }
        }

        // The only battery is plainly still powering the aircraft: just its telemetry is gone.
        return source.Id.Kind != ComponentKind.Battery && witnesses > 0 && 2 * witnesses >= kinds;
    }

    // Unrelated sensors do not die in the same instant, but they do share a stream that a ground station can switch off.
    private bool StoppedTogether(SourceGroup group) =>
        !(IsImu(group.Kind) && IsImu(source.Id.Kind))
        && Math.Abs(LastHeardS(group) - source.Timing.LastS) < TimeoutS / 2
        && group.Members[0].Timing.PeriodS < TimeoutS;

    private static bool IsImu(ComponentKind kind) => kind is ComponentKind.Gyro or ComponentKind.Accel;

    private bool FlowedThroughTheSilence(SourceGroup group)
    {
        foreach (var other in group.Members)
        {
            if (CanWitness(other) && FlowedThroughTheSilence(other))
            {
                return true;
            }
        }

        return false;
    }

    // A fast witness is never more than a period behind the clock; that much is let off, so it adds no delay.
    private bool FlowedThroughTheSilence(Source other) =>
        other.Timing.LastS - Math.Max(other.Timing.FlowingSinceS, Math.Max(source.Timing.LastS, _blackoutUntilS))
            >= TimeoutS - Math.Min(other.Timing.PeriodS, TimeoutS / 6);

    // Our own sensors go on when the link to the autopilot drops, which is no fault of its sensors.
    private bool CanWitness(Source other) => other.Id.Kind != ComponentKind.Bus && (source.IsApart || !other.IsApart);

    /// <summary>NaN if the group has no possible witness.</summary>
    private double LastHeardS(SourceGroup group)
    {
        var lastS = double.NaN;
        foreach (var other in group.Members)
        {
            lastS = CanWitness(other) ? double.MaxNumber(lastS, other.Timing.LastS) : lastS;
        }

        return lastS;
    }

    private Finding FindDropouts(double nowS)
    {
        var timing = source.Timing;
        var dropping = false;
        if (timing.DeliveredShare < (_dropping.Holds ? WitnessShare : DropoutShare) && timing.PeriodS <= SlowestDropoutPeriodS)
        {
            foreach (var peer in source.Group.Members)
            {
                dropping |= peer != source && CanWitness(peer) && peer.Timing.DeliveredShare >= WitnessShare
                    && nowS - peer.Timing.FlowingSinceS > DropoutHoldS && nowS - peer.Timing.LastS < peer.Timing.BreakS
                    && Math.Abs(peer.Timing.RecentHz / timing.RecentHz - 1) > SameRateShare;
            }
        }

        _dropping.Note(nowS, dropping);
        return _dropping.HasHeld(nowS, DropoutHoldS) && timing.DeliveredShare < DropoutShare
            ? Finding.Fault(Symptom.Dropouts, _dropping.SinceS, 1 - timing.DeliveredShare)
            : Finding.Clear;
    }
}
