using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.Samples;

namespace ReliabOnboard.Reports.Debriefs;

/// <summary>Each unit's last seconds of samples.</summary>
internal sealed class RecentSamples(double spanS)
{
    // The whole span up to 600 Hz, and less of it for a faster unit.
    private const int MostOfAUnit = 16_000;

    private readonly Queue<Sample>?[] _ofSlot = new Queue<Sample>?[ComponentId.SlotCount];

    public void Add(in Sample sample)
    {
        var samples = _ofSlot[sample.Source.Slot] ??= [];

        // A link may be reported only when it changes, so its old samples still say how it stood.
        var oldestS = sample.Source.Description.IsRelayed ? double.NegativeInfinity : sample.TimeS - spanS;
        while (samples.Count >= MostOfAUnit || (samples.TryPeek(out var oldest) && oldest.TimeS < oldestS))
        {
            samples.Dequeue();
        }

        samples.Enqueue(sample);
    }

    /// <summary>Every unit of that kind which has ever reported, with its samples in that time.</summary>
    public Dictionary<ComponentId, Sample[]> Between(ComponentKind kind, double fromS, double toS) =>
        Enumerable.Range(0, ComponentId.MaxUnits).Select(index => new ComponentId(kind, index))
            .Where(unit => _ofSlot[unit.Slot] is not null)
            .ToDictionary(unit => unit, unit => kind.Description.IsRelayed
                ? Held([.. _ofSlot[unit.Slot]!.Where(sample => sample.TimeS <= toS)], fromS, toS)
                : [.. _ofSlot[unit.Slot]!.Where(sample => sample.TimeS >= fromS && sample.TimeS <= toS)]);

    private static Sample[] Held(Sample[] changes, double fromS, double toS) =>
    [
        .. changes.Zip(changes.Skip(1).Select(next => next.TimeS).Append(toS))
            .Where(stretch => stretch.Second >= fromS)
            .SelectMany(stretch => (Sample[])
            [
                stretch.First with { TimeS = Math.Max(fromS, stretch.First.TimeS) },
                stretch.First with { TimeS = stretch.Second },
            ]),
    ];
}
