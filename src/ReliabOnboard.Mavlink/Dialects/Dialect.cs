using ReliabOnboard.Mavlink.Messages;
using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Kinds;

namespace ReliabOnboard.Mavlink.Dialects;

/// <param name="Doing">The fallback that the mode amounts to; notify if none.</param>
internal readonly record struct FlightMode(string Name, FallbackAction Doing = FallbackAction.Notify);

/// <summary>How one kind of autopilot is told to hold, return, land and isolate, and how it says what it is doing.</summary>
/// <param name="Modes">Those that matter to us, or that a pilot is likely to take over in.</param>
internal sealed record Dialect(
    string Name,
    IReadOnlyDictionary<FallbackAction, Command> Commands,
    IReadOnlyDictionary<uint, FlightMode> Modes,
    IReadOnlyDictionary<ComponentKind, Selection> Selections)
{
    /// <summary>It is watched, and told nothing.</summary>
    public static Dialect Unknown { get; } = new(
        "an unknown autopilot", new Dictionary<FallbackAction, Command>(), new Dictionary<uint, FlightMode>(),
        new Dictionary<ComponentKind, Selection>());

    /// <param name="hasVtolMotors">
    /// ArduPilot's Q_ENABLE. A QuadPlane calls itself a fixed wing, or whatever its owner chose.
    /// </param>
    public static Dialect Of(Heartbeat heartbeat, bool hasVtolMotors) => (heartbeat.Firmware, heartbeat.VehicleType) switch
    {
        _ when !heartbeat.CanFly => Unknown,
        (Firmware.Px4, _) => Px4.Dialect,
        (Firmware.ArduPilot, _) when hasVtolMotors => ArduPilot.QuadPlane,

        // MAV_TYPE: the kinds of VTOL; a fixed wing; helicopters and multirotors.
        (Firmware.ArduPilot, >= 19 and <= 25) => ArduPilot.QuadPlane,
        (Firmware.ArduPilot, 1) => ArduPilot.Plane,
        (Firmware.ArduPilot, 2 or 3 or 4 or 13 or 14 or 15 or 29 or 35 or 43) => ArduPilot.Copter,
        _ => Unknown,
    };

    public FlightMode ModeOf(uint customMode) => Modes.TryGetValue(customMode, out var mode) ? mode : new($"mode {customMode}");
}
