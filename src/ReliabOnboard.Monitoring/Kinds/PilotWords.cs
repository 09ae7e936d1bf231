namespace ReliabOnboard.Monitoring.Kinds;

/// <summary>
/// Components and hazards as a pilot says them, counted from 1 as the autopilot does. Other names stay as they are.
/// </summary>
internal static class PilotWords
{
    /// <summary>"barometer 2" for <c>baro1</c>.</summary>
    public static string Of(string component) => ComponentId.TryParse(component, out var id)
        ? $"{NounOf(id.Kind).One}{(id.Description.IsNumbered ? $" {id.Index + 1}" : "")}"
        : component;

    /// <summary>A reason with the components in it renamed, so that a story counts them in one way.</summary>
    public static string Within(string reason) =>
        string.Join(' ', reason.Split(' ').Select(word => word is [.., >= '0' and <= '9'] ? Of(word) : word));

    /// <summary>"both GPS receivers lost; compass 2 lost".</summary>
    /// <param name="fitted">Every component of the aircraft.</param>
    /// <param name="isLost">Otherwise they are only in doubt.</param>
    public static string Of(IEnumerable<string> troubled, IReadOnlyCollection<string> fitted, bool isLost) => string.Join(
        "; ",
        troubled.GroupBy(KindOf).Select(kind => kind.Key switch
        {
            "airframe" => isLost ? "severe vibration" : "high vibration",
            "control" => isLost ? "control lost" : "control running out",
            "battery" => $"{Units([.. kind], fitted)} {(isLost ? "failing" : "in doubt")}",
            _ => $"{Units([.. kind], fitted)} {(isLost ? "lost" : "in doubt")}",
        }));

    /// <summary>"losing position" for <c>position_lost</c>.</summary>
    public static string OfHazard(string hazard) => hazard switch
    {
        "link_lost" => "losing radio control",
        _ when hazard.EndsWith("_lost", StringComparison.Ordinal) => $"losing {hazard[..^"_lost".Length].Replace('_', ' ')}",
        _ => hazard.Replace('_', ' '),
    };

    public static string Capitalised(string words) =>
        words is [var first, .. var rest] ? char.ToUpperInvariant(first) + rest : "";

    public static (string One, string Many) NounOf(ComponentKind kind) => kind.Description.Noun ?? (kind.Name, $"{kind.Name}s");

    private static string KindOf(string component) => ComponentId.TryParse(component, out var id) ? id.Kind.Name : component;

    private static string Units(string[] units, IReadOnlyCollection<string> fitted)
    {
        if (!ComponentId.TryParse(units[0], out var first))
        {
            return units[0];
        }

        var (one, many) = NounOf(first.Kind);
        var fittedCount = fitted.Count(name => KindOf(name) == first.Kind.Name);
        var numbers = units.Select(name => ComponentId.TryParse(name, out var id) ? id.Index + 1 : 0).Order().ToArray();
        return (units.Length, AreAll: units.Length == fittedCount) switch
        {
            (1, true) => one,
            (1, false) => Of(units[0]),
            (2, true) => $"both {many}",
            (_, true) => $"all {units.Length} {many}",
            _ => $"{many} {string.Join(", ", numbers[..^1])} and {numbers[^1]}",
        };
    }
}
