namespace ReliabOnboard.Monitoring.Navigation;

/// <summary>In rising order of concern. A reading with several parts reports the worst.</summary>
internal enum UpdateStatus
{
    /// <summary>Unusable, too soon after the last one, or the filter is not running.</summary>
    Skipped,
    Fused,

    /// <summary>The first reading of its kind, or the first after an outage: taken as it is.</summary>
    Started,
    Gated,

    /// <summary>Gated for so long that the filter gave way and took the reading as it is.</summary>
    Recovered,
}

/// <param name="Sigmas">The normalised innovation of the reading's worst component.</param>
internal readonly record struct UpdateResult(UpdateStatus Status, double Sigmas = 0)
{
    public UpdateResult WorstOf(UpdateResult other) =>
        new(Status > other.Status ? Status : other.Status, Math.Max(Sigmas, other.Sigmas));
}
