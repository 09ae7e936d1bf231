using ReliabOnboard.Monitoring.Findings;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Monitoring.State;
using ReliabOnboard.Monitoring.Units;

namespace ReliabOnboard.Monitoring.Checks;

/// <summary>An axis that keeps stopping at the very same size while a peer reads well beyond it has hit a rail.</summary>
internal sealed class SaturationCheck(Unit unit, UnitGroup group, AxisActivity[] axes) : ISampleCheck
{
    // A hard landing clips for a few samples; a fault keeps doing it.
    private const double ClippedS = 0.4;
    private const int ClippedSamples = 8;
    private const double MemoryS = 10;

    private readonly SensorProfile _profile = unit.Kind.Profile!;
    private readonly Rail[] _rails = new Rail[3];

    public bool IsGathering => _rails[0].Hits + _rails[1].Hits + _rails[2].Hits > 0;

    public void Note(in Sample sample, StateVector last)
    {
        for (var axis = 0; axis < _rails.Length; axis++)
        {
            ref var rail = ref _rails[axis];
            var size = Math.Abs(sample[axis]);
            var forgotten = sample.TimeS - rail.LastHitS > MemoryS;
            if (size > rail.Size || forgotten)
            {
                rail = new Rail { Size = size, LastHitS = sample.TimeS };
            }
            else if (size == rail.Size && size > 0 && PeersReadBeyond(axis, sample[axis], last))
            {
                rail.FirstHitS = rail.Hits++ == 0 ? sample.TimeS : rail.FirstHitS;
                rail.LastHitS = sample.TimeS;
            }
            else if (rail.Hits == 0 && axes[axis].Repeats > 0 && PeersReadBeyond(axis, sample[axis], last))
            {
                // The rail may lie below what the axis reached before the fault.
                rail = new Rail { Size = size, LastHitS = sample.TimeS };
            }
        }
    }

    public Finding Examine(double nowS, StateVector last)
    {
        for (var axis = 0; axis < _rails.Length; axis++)
        {
            var rail = _rails[axis];
            var byChance = axes[axis].TypicalChange < 3 * axes[axis].Quantum;
            if (rail.Hits >= ClippedSamples && rail.Hits * unit.Timing.PeriodS >= ClippedS && !byChance
                && axes[axis].ChangedAtS > rail.FirstHitS)
            {
                return Finding.Fault(Symptom.Saturated, rail.FirstHitS, rail.Size) with { Axis = axis };
            }
        }

        return Finding.Clear;
    }

    private bool PeersReadBeyond(int axis, double value, StateVector last)
    {
        var beyond = false;
        foreach (var peer in group.Members)
        {
            beyond |= peer != unit && !last[peer].IsLost
                && Math.Sign(value) * (peer.Value[axis] - value) > _profile.LeastMove;
        }

        return beyond;
    }

    private struct Rail
    {
        public double Size;
        public int Hits;
        public double FirstHitS;
        public double LastHitS;
    }
}
