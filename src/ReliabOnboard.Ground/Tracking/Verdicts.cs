using System.Globalization;
using ReliabOnboard.Ground.Messages;

namespace ReliabOnboard.Ground.Tracking;

/// <summary>
/// Boils an aircraft's state down to one instruction. The aircraft's own decision comes first, and only the absence of any
/// doubt gives "keep flying".
/// </summary>
internal static class Verdicts
{
    // A reason is read at a glance.
    private const int MostNamed = 3;
    private const int LongestReason = 240;

    private const string Twins = "Two aircraft use this name";

    public static Verdict Incomplete { get; } = new(Urgency.Caution, "Caution", "the health of its components has not arrived");

    /// <summary>Judges from whatever has arrived. That all is well takes a whole state.</summary>
    public static Verdict Of(StateMessage? known, RiskMessage? risk, bool isStateWhole)
    {
        var state = known ?? new([], []);
        risk ??= new(T: 0, HorizonS: 0, Stale: false, Hazards: [], BootId: "");
        var doubt = Doubt(state, risk) ?? (!isStateWhole ? Incomplete.Reason
            : state.Components.Count == 0 ? "the monitor sees no component" : null);
        var verdict = state.Airborne == false ? OnTheGround(state, risk, doubt) : InTheAir(state, risk, doubt);
        var cause = verdict.Urgency is Urgency.Go or Urgency.Ground ? null : Causes.Of(state, risk.Hazards);
        return verdict with { Reason = Shortened(verdict.Reason), Cause = cause is null ? null : Shortened(cause) };
    }

    public static Verdict OfSilence(Verdict? lastKnown, bool wasOnTheGround, bool offline) =>
        wasOnTheGround && offline ? new(Urgency.Offline, "Offline", "it was on the ground when last heard")
        : lastKnown is null ? new(Urgency.NoContact, "No contact", "nothing is known of it")
        : new(Urgency.NoContact, "No contact", $"last known: {lastKnown.Headline.ToUpperInvariant()}, {lastKnown.Reason}");

    public static Verdict OfTwins(Verdict worse) => worse.Urgency < Urgency.Caution
        ? new(Urgency.Caution, "Caution", "give each a vehicle id of its own", Twins)
        : worse with { Cause = worse.Cause is null ? Twins : $"{worse.Cause}. {Twins}" };

    private static string Shortened(string text) => text.Length <= LongestReason ? text : $"{text[..LongestReason]}…";

    private static Verdict InTheAir(StateMessage state, RiskMessage risk, string? doubt) =>
        state.Manoeuvre is { } manoeuvre ? Of(manoeuvre)
        : Danger(risk) is { } danger ? new(Urgency.Stop, "End the flight", danger)
        : doubt is not null ? new(Urgency.Caution, "Caution", doubt)
        : new(Urgency.Go, "Keep flying", AllWell(state));

    private static Verdict OnTheGround(StateMessage state, RiskMessage risk, string? doubt) =>
        (Danger(risk) ?? doubt) is { } finding
            ? new(Urgency.NoGo, "Do not take off", finding)
            : new(Urgency.Ground, "On the ground", AllWell(state));

    private static Verdict Of(Manoeuvre manoeuvre)
    {
        var reason = $"{manoeuvre.Reason} ({manoeuvre.Action} {manoeuvre.Status})";
        return manoeuvre.Action switch
        {
            "hold" => new(Urgency.Return, "Hold", reason),
            "return" => new(Urgency.Return, "Return", reason),
            "land" => new(Urgency.Land, "Land now", reason),
            _ => new(Urgency.Stop, "End the flight", reason),
        };
    }

    private static string AllWell(StateMessage state) => $"all {state.Components.Count} components are healthy";

    private static string? Danger(RiskMessage risk) => Listed(
        from hazard in risk.Hazards
        let active = Array.Find(hazard.CutSets, cutSet => cutSet.Active)
        where active is not null || hazard.Level == "unacceptable"
        orderby hazard.Probability descending
        select active is null ? Rated(hazard) : $"{hazard.Name}: {string.Join(" and ", active.Components)} lost");

    private static string? Doubt(StateMessage state, RiskMessage risk) => Listed(
        state.Components.Where(component => component.Value != "healthy")
            .OrderBy(component => component.Value != "failed")
            .Select(component => $"{component.Key} {component.Value}")
            .Concat(risk.Hazards.Where(hazard => hazard.Level is not ("low" or "acceptable")).Select(Rated))
            .Concat(risk.Stale ? ["the monitor is blind to some sensors"] : []));

    private static string Rated(Hazard hazard) =>
        string.Create(CultureInfo.InvariantCulture, $"{hazard.Name} risk is {hazard.Level} ({hazard.Probability:0.0e-0})");

    private static string? Listed(IEnumerable<string> findings) => findings.ToList() switch
    {
        [] => null,
        { Count: > MostNamed } many => $"{string.Join("; ", many.Take(MostNamed))}; and {many.Count - MostNamed} more",
        var few => string.Join("; ", few),
    };
}
