using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.Samples;

namespace ReliabOnboard.Simulation.Faults;

/// <summary>Adds faults to one stream of samples, simulated or logged. The same faults give the same result.</summary>
internal sealed class FaultInjector(IEnumerable<Fault> faults)
{
    private readonly FaultEffect[] _effects = [.. faults.Select(fault => new FaultEffect(fault))];
    private double _expo;

    /// <summary>
    /// Once the stream has ended: the faults that met no sample, for want of such a unit or of samples at that time.
    /// </summary>
    public IEnumerable<Fault> Missed => _effects.Where(effect => !effect.HasActed).Select(effect => effect.Fault);

    public IEnumerable<Sample> Apply(IEnumerable<Sample> samples)
    {
        foreach (var sample in _effects.Any(effect => effect.Fault.Kind == FaultKind.Down) ? WithLinkEdges(samples) : samples)
        {
            if (Distort(sample) is { } result)
            {
                yield return result;
            }
        }
    }

    private Sample? Distort(Sample sample)
    {
        _expo = sample.Source.Kind == ComponentKind.Frame && Math.Abs(sample[3]) <= 1 ? sample[3] : _expo;
        foreach (var effect in _effects)
        {
            if (sample.Source == effect.Fault.Target && sample.TimeS >= effect.Fault.StartS && sample.TimeS < effect.Fault.EndS)
            {
                if (effect.Apply(sample, _expo) is not { } distorted)
                {
                    return null;
                }

                sample = distorted;
            }
        }

        return sample;
    }

    // A source may report a link only when it changes, so its state is repeated where a fault starts and where it ends.
    private IEnumerable<Sample> WithLinkEdges(IEnumerable<Sample> samples)
    {
        var edges = new Queue<(double TimeS, ComponentId Link)>(_effects
            .Select(effect => effect.Fault).Where(fault => fault.Kind == FaultKind.Down)
            .SelectMany(fault => new[] { (fault.StartS, fault.Target), (fault.EndS, fault.Target) }).Order());
        var newest = new Sample?[ComponentId.MaxUnits];
        foreach (var sample in samples)
        {
            while (edges.TryPeek(out var edge) && edge.CompareTo((sample.TimeS, sample.Source)) < 0)
            {
                edges.Dequeue();
                if (newest[edge.Link.Index] is { } state && state.TimeS < edge.TimeS)
                {
                    yield return state with { TimeS = edge.TimeS };
                }
            }

            if (sample.Source.Kind == ComponentKind.Link)
            {
                newest[sample.Source.Index] = sample;
            }

            yield return sample;
        }
    }
}
