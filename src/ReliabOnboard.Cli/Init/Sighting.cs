using ReliabOnboard.Mavlink.Link;
using ReliabOnboard.Monitoring.Briefing;
using ReliabOnboard.Monitoring.Kinds;

namespace ReliabOnboard.Cli.Init;

/// <param name="Hz">Null if it did not report often enough to tell.</param>
/// <param name="Trouble">Null if the monitor had nothing against it.</param>
internal sealed record SeenUnit(ComponentId Id, double? Hz, string? Trouble);

/// <summary>The aircraft as one log, or a few seconds on its link, showed it.</summary>
/// <param name="Origin">Completes "Found …". It holds the user's text.</param>
/// <param name="LongestFlightS">0 if it never flew.</param>
internal sealed record Sighting(string Origin, IReadOnlyList<SeenUnit> Units, double LongestFlightS)
{
    public static IReadOnlyList<ComponentKind> UsualSensors { get; } =
        [.. ComponentKinds.Sensors.Where(kind => kind.Description.Need != Need.Optional)];

    /// <summary>Null for a log.</summary>
    public LinkOptions? Link { get; init; }

    public IReadOnlyList<string> LinkFindings { get; init; } = [];

    public AircraftBriefing? Briefing { get; init; }

    /// <summary>Each rotor's place, forward and to the right. Empty for a wing, and null where the frame is not known.</summary>
    public IReadOnlyList<(double Forward, double Right)>? Arms { get; init; }

    public bool HasSensors => Units.Any(unit => UsualSensors.Contains(unit.Id.Kind));

    public SeenUnit[] Of(ComponentKind kind) => [.. Units.Where(unit => unit.Id.Kind == kind)];

    /// <summary>A row for each kind: how many there are, and each unit's rate.</summary>
    public string[][] Table() =>
    [
        .. UsualSensors.Union(ComponentKinds.Sensors).Append(ComponentKind.Motor).Select(Of).Where(units => units.Length > 0)
            .Select(units => new[]
            {
                $"{units.Length} × {units[0].Id.Kind.Name}",
                string.Join(", ", units.Select(unit => unit.Hz is { } hz ? $"{unit.Id} at {hz} Hz" : $"{unit.Id}")),
            }),
    ];
}
