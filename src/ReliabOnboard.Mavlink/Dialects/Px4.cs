using ReliabOnboard.Mavlink.Messages;
using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.Policy;
using static ReliabOnboard.Mavlink.Dialects.FlightMode;

namespace ReliabOnboard.Mavlink.Dialects;

internal static class Px4
{
    public const string PrimaryReceiver = "SENS_GPS_PRIME";
    private const uint Auto = 4;
    private const uint AutoLoiter = 3;

    // The lowest priority that leaves a unit as the last resort.
    private const int LastResort = 1;

    public static Dialect Dialect { get; } = new(
        "PX4",
        new Dictionary<FallbackAction, Command>
        {
            [FallbackAction.Hold] = Command.SetMode(Auto, AutoLoiter),
            [FallbackAction.Return] = new(CommandId.ReturnToLaunch),

            // NaN for the heading and the place means here; zeros would name a point in the Atlantic.
            [FallbackAction.Land] = new(CommandId.Land, 0, 0, 0, float.NaN, float.NaN, float.NaN, float.NaN),
        },
        new Dictionary<uint, FlightMode>
        {
            [Mode(1)] = ByHand("Manual"),
            [Mode(2)] = ByHand("Altitude"),
            [Mode(3)] = Assisted("Position"),
            [Mode(3, 1)] = Automatic("Orbit"),
            [Mode(3, 2)] = Assisted("Position Slow"),
            [Mode(Auto, 1)] = Automatic("Ready"),
            [Mode(Auto, 2)] = Automatic("Takeoff") with { IsTakeOff = true },
            [Mode(Auto, AutoLoiter)] = Automatic("Hold", FallbackAction.Hold),
            [Mode(Auto, 4)] = Automatic("Mission"),
            [Mode(Auto, 5)] = Automatic("Return", FallbackAction.Return),
            [Mode(Auto, 6)] = Automatic("Land", FallbackAction.Land),
            [Mode(Auto, 8)] = Automatic("Follow Me"),
            [Mode(Auto, 9)] = Automatic("Precision Land", FallbackAction.Land),
            [Mode(Auto, 10)] = Automatic("VTOL Takeoff") with { IsTakeOff = true },
            [Mode(5)] = ByHand("Acro") with { IsAerobatic = true },
            [Mode(6)] = Automatic("Offboard"),
            [Mode(7)] = ByHand("Stabilized"),
            [Mode(10)] = Automatic("Termination", FallbackAction.Land),
        },
        new Dictionary<ComponentKind, Selection>
        {
            [ComponentKind.Baro] = Priorities("BARO"),
            [ComponentKind.Gnss] = new ByPrimary(PrimaryReceiver, ("SENS_GPS_MASK", 0)),
            [ComponentKind.Mag] = Priorities("MAG"),
        })
    {
        Firmware = Firmware.Px4,
        Lift = Lift.Rotors,
    };

    public static Dialect Wing { get; } = Dialect with { Lift = Lift.Wing };

    /// <summary>The heartbeat's mode for a log's navigation state. Descend has none of its own, and shows as Land.</summary>
    public static uint ModeOfNavigationState(int state) => state switch
    {
        0 => Mode(1),
        1 => Mode(2),
        2 => Mode(3),
        3 => Mode(Auto, 4),
        4 => Mode(Auto, AutoLoiter),
        5 => Mode(Auto, 5),
        6 => Mode(3, 2),
        10 => Mode(5),
        12 or 18 => Mode(Auto, 6),
        13 => Mode(10),
        14 => Mode(6),
        15 => Mode(7),
        17 => Mode(Auto, 2),
        19 => Mode(Auto, 8),
        20 => Mode(Auto, 9),
        21 => Mode(3, 1),
        22 => Mode(Auto, 10),
        _ => (uint)state,
    };

    private static uint Mode(uint main, uint sub = 0) => (main << 16) | (sub << 24);

    private static BySwitch Priorities(string kind) =>
        new([.. Enumerable.Range(0, 4).Select(unit => $"CAL_{kind}{unit}_PRIO")], LastResort);
}
