namespace ReliabOnboard.Ground.Messages;

// The payloads of config/schemas, as far as the ground reads them. States, levels and actions stay text, so that a word from a
// later release is shown and not refused.

internal sealed record StatusMessage(string Status);

internal sealed record StateMessage(
    Dictionary<string, string> Components,
    Dictionary<string, string> Reasons,
    Dictionary<string, double>? FaultProbabilities = null,
    bool? Airborne = null,
    bool? Recording = null,
    Manoeuvre? Manoeuvre = null)
{
    private const int MaxComponents = 256;

    public bool IsSound() =>
        Components.Count <= MaxComponents
        && Components.Values.Concat(Reasons.Values).All(text => text is not null)
        && FaultProbabilities?.Values.All(probability => probability is >= 0 and <= 1) != false;
}

internal sealed record Manoeuvre(string Action, string Status, string Reason);

internal sealed record RiskMessage(
    double T,
    double HorizonS,
    bool Stale,
    Hazard[] Hazards,
    string BootId,
    bool IllustrativeRates = false,
    string? MostCritical = null,
    double? PositionErrorM = null,
    double? SentS = null)
{
    private const int MaxHazards = 64;

    public bool IsSound() =>
        double.IsFinite(T + HorizonS + (PositionErrorM ?? 0))
        && SentS is null or (>= 0 and <= uint.MaxValue)
        && Hazards.Length <= MaxHazards
        && Array.TrueForAll(Hazards, hazard => hazard?.IsSound() == true)
        && Hazards.DistinctBy(hazard => hazard.Name).Count() == Hazards.Length;
}

internal sealed record Hazard(string Name, double Probability, string Level, CutSet[] CutSets, string? Approximation = null)
{
    public bool IsSound() => Probability is >= 0 and <= 1 && Array.TrueForAll(CutSets, cutSet => cutSet?.IsSound() == true);
}

internal sealed record CutSet(string[] Components, double Probability, bool Active)
{
    public bool IsSound() => Probability is >= 0 and <= 1 && !Components.Contains(null);
}

/// <summary>A health, cut set or fallback event: each fills its own fields.</summary>
internal sealed record EventMessage(
    string Type,
    double T,
    long Seq,
    string BootId,
    string? Component = null,
    string? State = null,
    string? Reason = null,
    string? Hazard = null,
    string[]? Components = null,
    bool? Active = null,
    string? Action = null,
    string? Status = null,
    string? Target = null)
{
    // Past ones are remembered, so their size must be bounded apart from the timeline's.
    private const int LongestBootId = 128;

    public bool IsSound() =>
        Seq > 0 && double.IsFinite(T) && BootId.Length <= LongestBootId && Components?.Contains(null) != true;
}
