using ReliabOnboard.Monitoring.Briefing;

namespace ReliabOnboard.Cli.Output;

internal static class BriefingText
{
    public static string Of(AircraftBriefing briefing) => string.Join('\n', Lines(briefing));

    private static IEnumerable<string> Lines(AircraftBriefing briefing) =>
    [
        .. briefing.Learnt() is { Count: > 0 } learnt ? learnt.Select(fact => $"  {fact}").Prepend("Learnt:") : [],
        "With fallbacks active and the autopilot flying, the pilot is told of each failure. Then, on the loss of:",
        .. TextTable.Lines([.. briefing.Failures().Select(failure => new[] { failure.Failure, failure.Outcome })]),
    ];
}
