using ReliabOnboard.Monitoring.Health;
using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Monitoring.Sensors;

namespace ReliabOnboard.Monitoring.Checks;

/// <summary>An axis that keeps stopping at the very same size while a peer reads well beyond it has hit a rail.</summary>
internal sealed class SaturationCheck(Source source) : ISampleCheck
{
    // A hard landing clips for a few samples; a fault keeps doing it.
    private const double ClippedS = 0.4;
    private const int ClippedSamples = 8;
    private const double MemoryS = 10;

    private readonly Rail[] _rails = new Rail[3];

    public bool IsGathering => _rails[0].Hits + _rails[1].Hits + _rails[2].Hits > 0;

    public void Note(in Sample sample)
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
            else if (size == rail.Size && size > 0 && PeersReadBeyond(axis, sample[axis]))
            {
                rail.FirstHitS = rail.Hits++ == 0 ? sample.TimeS : rail.FirstHitS;
                rail.LastHitS = sample.TimeS;
            }
            else if (rail.Hits == 0 && source.Axes[axis].Repeats > 0 && PeersReadBeyond(axis, sample[axis]))
            {
                // The rail may lie below what the axis reached before the fault.
                rail = new Rail { Size = size, LastHitS = sample.TimeS };
            }
        }
    }

    public Finding Examine(double nowS)
    {
        for (var axis = 0; axis < _rails.Length; axis++)
        {
            var rail = _rails[axis];
            var byChance = source.Axes[axis].TypicalChange < 3 * source.Axes[axis].Quantum;
            if (rail.Hits >= ClippedSamples && rail.Hits * source.Timing.PeriodS >= ClippedS && !byChance
                && source.Axes[axis].ChangedAtS > rail.FirstHitS)
            {
                return Finding.Fault(Symptom.Saturated, rail.FirstHitS, rail.Size) with { Axis = axis };
            }
        }

        return Finding.Clear;
    }

    private bool PeersReadBeyond(int axis, double value)
    {
        var beyond = false;
        foreach (var peer in source.Group.Members)
        {
            beyond |= peer != source && !peer.Component.IsLost
                && Math.Sign(value) * (peer.Value[axis] - value) > source.Group.Profile.LeastMove;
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
