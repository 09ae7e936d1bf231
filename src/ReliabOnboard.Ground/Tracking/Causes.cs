using System.Text.RegularExpressions;
using ReliabOnboard.Ground.Messages;
using ReliabOnboard.Monitoring.Kinds;

namespace ReliabOnboard.Ground.Tracking;

/// <summary>The one thing behind a verdict, in a pilot's words. It is what the alarm speaks.</summary>
internal static partial class Causes
{
    /// <summary>Null if nothing is wrong, or there are no better words than the reason's own.</summary>
    public static string? Of(StateMessage state, Hazard[] hazards)
    {
        var fitted = state.Components.Keys;
        var named = Word().Matches(state.Manoeuvre?.Reason ?? "").Select(word => word.Value).ToHashSet();
        var failed = In(state, "failed");
        var inDoubt = In(state, "suspect").Concat(In(state, "recovering")).ToArray();
        var active = hazards.SelectMany(hazard => hazard.CutSets).FirstOrDefault(cutSet => cutSet.Active)?.Components ?? [];
        var risky = hazards.Where(hazard => hazard.Level is "unacceptable" or "high")
            .OrderBy(hazard => !named.Contains(hazard.Name)).ThenByDescending(hazard => hazard.Probability).FirstOrDefault();
        var lost = new[] { [.. failed.Where(named.Contains)], active, failed }.FirstOrDefault(units => units.Length > 0);
        var cause = lost is not null ? PilotWords.Of(lost, fitted, isLost: true)
            : inDoubt.Length > 0 ? PilotWords.Of(inDoubt, fitted, isLost: false)
            : risky is not null ? $"{risky.Level} risk of {PilotWords.OfHazard(risky.Name)}"
            : null;
        return cause is null ? null : PilotWords.Capitalised(cause);
    }

    private static string[] In(StateMessage state, string health) =>
        [.. state.Components.Where(component => component.Value == health).Select(component => component.Key)];

    [GeneratedRegex(@"\w+")]
    private static partial Regex Word();
}
