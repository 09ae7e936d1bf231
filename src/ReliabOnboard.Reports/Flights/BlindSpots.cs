using ReliabOnboard.Monitoring.Kinds;

namespace ReliabOnboard.Reports.Flights;

/// <summary>What a log cannot show, so that its silence is not taken for a clean bill of health.</summary>
internal static class BlindSpots
{
    private static readonly (ComponentKind Kind, string Missing)[] Needed =
    [
        (ComponentKind.Motor, "No motor commands, so a weak motor cannot be seen."),
        (ComponentKind.Attitude, "No attitude, so a crash or an upset may go unnoticed."),
        (ComponentKind.Target, "No attitude target, so a manoeuvre cannot be told from a loss of control."),
        (ComponentKind.Battery, "No battery readings, so a failing pack cannot be ruled out."),
        (ComponentKind.Accel, "No accelerometer readings, so an impact cannot be seen."),
        (ComponentKind.Airframe, "No vibration levels."),
        (ComponentKind.Gnss, "No GPS, so there is no track."),
    ];

    public static IEnumerable<string> Of(Flight flight)
    {
        var counts = flight.Sources.CountBy(source => source.Kind).ToDictionary();
        var lone = ComponentKinds.Sensors.Where(kind => kind != ComponentKind.Battery && counts.GetValueOrDefault(kind) == 1)
            .Select(kind => PilotWords.NounOf(kind).One).ToList();
        string?[] spots =
        [
            .. Needed.Where(need => !counts.ContainsKey(need.Kind)).Select(need => need.Missing),
            lone.Count == 0 ? null
                : $"Only one {string.Join(", one ", lone)}: without a peer, a small error goes unseen.",
            flight.Modes.Count == 0 ? "No flight modes." : "Whether the pilot or a ground station changed a mode.",
            flight.Messages.Count == 0 ? "No messages from the autopilot." : null,
            "What the aircraft touched, and the state of its propellers, wiring and frame.",
        ];
        return spots.OfType<string>();
    }
}
