using System.Text.Json.Serialization;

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
    Manoeuvre? Manoeuvre = null,
    double T = 0,
    string BootId = "",
    Rotor[]? Rotors = null)
{
    private const int MaxComponents = 256;

    /// <summary>Null if the event changes nothing in a state, or this one already holds it.</summary>
    public StateMessage? After(EventMessage news) => news.T <= T ? null : news switch
    {
        { Type: "health", Component: { } name, State: { } health } when Components.Count < MaxComponents => this with
        {
            Components = new(Components) { [name] = health },
            Reasons = new(Reasons) { [name] = news.Reason ?? "" },
        },
        { Type: "fallback", Action: "hold" or "return" or "land", Status: { } status } =>
            this with { Manoeuvre = new(news.Action, status, news.Reason ?? "") },
        _ => null,
    };

    public bool IsSound() =>
        Components.Count <= MaxComponents
        && double.IsFinite(T + (Rotors?.Sum(rotor => rotor.Forward + rotor.Right) ?? 0))
        && Components.Values.Concat(Reasons.Values).All(text => text is not null)
        && FaultProbabilities?.Values.All(probability => probability is >= 0 and <= 1) != false;
}

/// <summary>Where a lift motor sits, in any one unit.</summary>
internal readonly record struct Rotor(double Forward, double Right);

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
    double? SentS = null,
    Flight? Flight = null,
    Motors? Motors = null,
    Dictionary<string, double>? Margins = null,
    double? HomeS = null,
    double? LastsS = null,
    Endurance? Endurance = null)
{
    private const int MaxHazards = 64;

    public bool IsSound() =>
        double.IsFinite(T + HorizonS + (PositionErrorM ?? 0) + (HomeS ?? 0) + (LastsS ?? 0) + (Endurance?.LikelyS ?? 0))
        && double.IsFinite((Motors?.Effectiveness.Sum() ?? 0) + (Margins?.Values.Sum() ?? 0))
        && Flight?.IsSound() != false
        && SentS is null or (>= 0 and <= uint.MaxValue)
        && Hazards.Length <= MaxHazards
        && Array.TrueForAll(Hazards, hazard => hazard?.IsSound() == true)
        && Hazards.DistinctBy(hazard => hazard.Name).Count() == Hazards.Length;
}

internal sealed record Endurance(double LikelyS);

internal sealed record Motors(double[] Effectiveness);

internal sealed record Flight(
    double? Lat = null,
    double? Lon = null,
    double? PositionAgeS = null,
    double? HomeLat = null,
    double? HomeLon = null,
    double? HeightM = null,
    string? Mode = null,
    double? BatteryV = null,
    double? Charge = null)
{
    [JsonIgnore]
    public Spot? Position => this is { Lat: { } lat, Lon: { } lon } ? new(lat, lon) : null;

    public bool IsSound() =>
        Lat is null or (>= -90 and <= 90) && HomeLat is null or (>= -90 and <= 90)
        && Lon is null or (>= -180 and <= 180) && HomeLon is null or (>= -180 and <= 180)
        && double.IsFinite((HeightM ?? 0) + (BatteryV ?? 0) + (Charge ?? 0) + (PositionAgeS ?? 0));
}

internal readonly record struct Spot(double Lat, double Lon);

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
