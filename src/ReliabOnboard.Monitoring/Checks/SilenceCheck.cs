using ReliabOnboard.Monitoring.Findings;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.Units;

namespace ReliabOnboard.Monitoring.Checks;

/// <summary>
/// Blind is not failed: a quiet source is silent only if witnesses went on delivering meanwhile.
/// Otherwise it is the link or the log that broke, and the source is unknown.
/// </summary>
internal sealed class SilenceCheck(Unit unit, Aircraft aircraft, Blackout blackout, CheckOptions options)
{
    // Slow witnesses need this long to speak up before we settle for "unknown".
    private const double WaitForWitnessesS = 1;

    // Only a peer shares the unit's stream for certain, and losing the last of a kind ends the flight.
    private const double WithoutPeerFactor = 2;

    private const double DropoutShare = 0.7;
    private const double WitnessShare = 0.9;
    private const double DropoutHoldS = 2;

    // Units that deliver equally often have lost nothing to each other, whatever rates a link's bursts have taught us.
    private const double SameRateShare = 0.1;

    // Slower streams give too few samples to tell dropouts from a lossy link.
    private const double SlowestDropoutPeriodS = 0.25;

    private readonly ComponentId? _bus = aircraft.Equipment.BusOf(unit.Id)?.Id;
    private double _silentAfterS = double.NaN;
    private Persistence _dropping;

    /// <summary>From then on, a witness's sample may decide.</summary>
    public double DueS => unit.Timing.LastS + TimeoutS;

    private double TimeoutS => blackout.TimeoutS;

    // How long other kinds must go on without the unit.
    private double AloneS => Math.Max(blackout.BeyondLuckS, unit.Kind.Profile is null ? 0 : WithoutPeerFactor * TimeoutS);

    public Finding Examine(double nowS)
    {
        var lastS = unit.Timing.LastS;
        if (nowS < DueS)
        {
            return FindDropouts(nowS);
        }

        if (_silentAfterS == lastS || IsWitnessed())
        {
            _silentAfterS = lastS;
            return Finding.Fault(Symptom.Silent, lastS);
        }

        return blackout.PauseS >= options.SilenceS || nowS - lastS >= AloneS + WaitForWitnessesS
            ? Finding.Blind(Symptom.NoData, lastS)
            : Finding.Clear;
    }

    private bool IsWitnessed()
    {
        // A chip is to blame only if its bus went on without it.
        if (_bus is { } id && aircraft.Find(id) is { } bus)
        {
            return !unit.Kind.OutlivesItsSensor && FlowedThroughTheSilence(bus, TimeoutS);
        }

        // A stream that has hardly begun may be one that was never asked for.
        if (!unit.Timing.IsKnown)
        {
            return false;
        }

        var (kinds, witnesses, hasStream) = (0, 0, false);
        foreach (var group in aircraft.Groups)
        {
            if (double.IsNaN(LastHeardS(group)))
            {
                continue;
            }

            if (group.Kind == unit.Kind)
            {
                if (FlowedThroughTheSilence(group, blackout.BeyondLuckS))
                {
                    return true;
                }
            }
            else if (!group.Kind.IsRelayed)
            {
                if (StoppedTogether(group))
                {
                    return false;
                }

                // A heartbeat goes on while every stream is switched off, so it is not enough.
                var flowing = FlowedThroughTheSilence(group, AloneS);
                kinds++;
                witnesses += flowing ? 1 : 0;
                hasStream |= flowing && group.Kind.Shape != Shape.Flag;
            }
        }

        // The only battery is plainly still powering the aircraft: just its telemetry is gone.
        return !unit.Kind.OutlivesItsSensor && hasStream && 2 * witnesses >= kinds;
    }

    // Unrelated sensors do not die in the same instant, but they do share a stream that a ground station can switch off.
    private bool StoppedTogether(UnitGroup group) =>
        !(group.Kind.IsInertial && unit.Kind.IsInertial)
        && Math.Abs(LastHeardS(group) - unit.Timing.LastS) < TimeoutS / 2
        && group.Members[0].Timing.PeriodS < TimeoutS;

    private bool FlowedThroughTheSilence(UnitGroup group, double forS)
    {
        foreach (var other in group.Members)
        {
            if (CanWitness(other) && FlowedThroughTheSilence(other, forS))
            {
                return true;
            }
        }

        return false;
    }

    // A fast witness is never more than a period behind the clock; that much is let off, so it adds no delay.
    // When all stopped together, a slow source that is merely the first to come back has witnessed nothing.
    private bool FlowedThroughTheSilence(Unit other, double forS) =>
        other.Timing.LastS - Math.Max(other.Timing.FlowingSinceS, Math.Max(unit.Timing.LastS, blackout.SharedUntilS))
            >= forS - Math.Min(other.Timing.PeriodS, TimeoutS / 6);

    // Our own sensors go on when the link to the autopilot drops, which is no fault of its sensors.
    private bool CanWitness(Unit other) => !other.Kind.IsCarrier && (unit.IsApart || !other.IsApart);

    /// <summary>NaN if the group has no possible witness.</summary>
    private double LastHeardS(UnitGroup group)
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
        var timing = unit.Timing;
        var dropping = false;
        if (timing.DeliveredShare < (_dropping.Holds ? WitnessShare : DropoutShare) && timing.PeriodS <= SlowestDropoutPeriodS)
        {
            foreach (var peer in aircraft[unit.Id.Kind].Members)
            {
                dropping |= peer != unit && CanWitness(peer) && peer.Timing.DeliveredShare >= WitnessShare
                    && peer.Timing.PeriodS <= SlowestDropoutPeriodS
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
