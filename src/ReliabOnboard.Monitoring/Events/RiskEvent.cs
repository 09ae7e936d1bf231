using ReliabOnboard.Reliability.Hazards;
using ReliabOnboard.Reliability.Scales;

namespace ReliabOnboard.Monitoring.Events;

/// <param name="Stale">The monitor is blind to some sensors, and the figures rest on their last known state.</param>
internal sealed record RiskEvent(double TimeS, double HorizonS, bool Stale, IReadOnlyList<HazardRisk> Hazards)
    : MonitorEvent(TimeS)
{
    /// <summary>The failure rates are the shipped examples, not the user's own.</summary>
    public bool IllustrativeRates { get; init; }

    /// <summary>The working component whose loss would hurt most.</summary>
    public string? MostCritical { get; init; }

    /// <summary>The filter's horizontal position error (one standard deviation), which grows without GNSS.</summary>
    public double? PositionErrorM { get; init; }

    public LinkQuality? Link { get; init; }

    /// <summary>Of the battery that will be empty first; null while no fall in charge is borne out.</summary>
    public TimeToEmpty? Endurance { get; init; }

    public AircraftReserves? Aircraft { get; init; }
}

/// <summary>The likeliest time, within bounds that hold about 95 times in 100.</summary>
internal sealed record TimeToEmpty(string Battery, double LikelyS, double LowS, double HighS);

/// <param name="Q">The share of commands that can be expected to get through, from the link's record in this flight.</param>
internal sealed record LinkQuality(double Q, double OutagesPerHour, double RecoveriesPerHour);

/// <param name="CutSets">The likeliest first.</param>
/// <param name="Approximation">Says how the probability is approximate; null when it is exact.</param>
internal sealed record HazardRisk(
    string Name, double Probability, RiskLevel Level, IReadOnlyList<CutSetRisk> CutSets, string? Approximation = null);

internal sealed record CutSetRisk(IReadOnlyList<string> Components, double Probability, bool Active);
