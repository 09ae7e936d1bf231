using ReliabOnboard.Mavlink.Messages;
using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.Policy;

namespace ReliabOnboard.Mavlink.Dialects;

/// <param name="Doing">The fallback that the mode amounts to; notify if none.</param>
internal readonly record struct FlightMode(string Name, Control Control, FallbackAction Doing = FallbackAction.Notify)
{
    /// <summary>Set for a mode that a VTOL can fly in only one way.</summary>
    public Lift Lift { get; init; }

    public bool IsTakeOff { get; init; }

    /// <summary>The aircraft may be any way up, whatever attitude it says that it steers for.</summary>
    public bool IsAerobatic { get; init; }

    public static FlightMode ByHand(string name) => new(name, Control.ByHand);

    public static FlightMode Assisted(string name) => new(name, Control.Assisted);

    public static FlightMode Automatic(string name, FallbackAction doing = FallbackAction.Notify) =>
        new(name, Control.Automatic, doing);
}

/// <summary>How one kind of autopilot is told to hold, return, land and isolate, and how it says what it is doing.</summary>
internal sealed record Dialect(
    string Name,
    IReadOnlyDictionary<FallbackAction, Command> Commands,
    IReadOnlyDictionary<uint, FlightMode> Modes,
    IReadOnlyDictionary<ComponentKind, Selection> Selections)
{
    public Firmware Firmware { get; init; }

    /// <summary>What carries it unless its mode or its VTOL state says otherwise.</summary>
    public Lift Lift { get; init; }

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
        (Firmware.Px4, 1) => Px4.Wing,
        (Firmware.Px4, _) => Px4.Dialect,
        (Firmware.ArduPilot, _) when hasVtolMotors => ArduPilot.QuadPlane,

        // MAV_TYPE: the kinds of VTOL; a fixed wing; helicopters and multirotors.
        (Firmware.ArduPilot, >= 19 and <= 25) => ArduPilot.QuadPlane,
        (Firmware.ArduPilot, 1) => ArduPilot.Plane,
        (Firmware.ArduPilot, 2 or 3 or 4 or 13 or 14 or 15 or 29 or 35 or 43) => ArduPilot.Copter,
        _ => Unknown,
    };

    /// <summary>In any letter case, with or without underscores. Null for a name that it does not have.</summary>
    public uint? NumberOf(string name) => Modes
        .Where(mode => mode.Value.Name.Replace("_", "").Equals(name.Replace("_", ""), StringComparison.OrdinalIgnoreCase))
        .Select(mode => (uint?)mode.Key).FirstOrDefault();

    /// <summary>A mode that is newer than this program is taken for the pilot's.</summary>
    public FlightMode ModeOf(uint customMode) =>
        Modes.TryGetValue(customMode, out var mode) ? mode : FlightMode.ByHand($"mode {customMode}");
}
