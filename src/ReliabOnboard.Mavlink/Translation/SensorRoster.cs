using ReliabOnboard.Monitoring.Kinds;

namespace ReliabOnboard.Mavlink.Translation;

/// <summary>How well a message describes a unit that several messages describe.</summary>
internal enum SourceRank : byte
{
    Unseen,
    Fallback,
    Usual,
    Preferred,
}

/// <summary>Which units exist, and which message speaks for each, so that none is invented or fed twice.</summary>
internal sealed class SensorRoster
{
    private readonly SourceRank[] _best = new SourceRank[ComponentId.SlotCount];

    /// <summary>
    /// A unit exists from its first sign of life, since absent ones arrive as zeros. From then on all that it sends is
    /// admitted, zeros too, from the best message seen so far.
    /// </summary>
    public bool Admits(ComponentId unit, bool showsLife, SourceRank rank)
    {
        if (unit.Index >= ComponentId.MaxUnits)
        {
            return false;
        }

        if (showsLife && rank > _best[unit.Slot])
        {
            _best[unit.Slot] = rank;
        }

        return rank == _best[unit.Slot];
    }
}
