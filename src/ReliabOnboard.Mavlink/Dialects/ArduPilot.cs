using ReliabOnboard.Mavlink.Messages;
using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Kinds;

namespace ReliabOnboard.Mavlink.Dialects;

internal static class ArduPilot
{
    public const string VtolParameter = "Q_ENABLE";
    public const uint PlaneAuto = 10;

    private const uint CopterBrake = 17;
    private const uint PlaneQLand = 20;

    // The primary receiver while it has a 3-D fix, and the other one after that.
    private const int PrimaryWhileItHasAFix = 4;

    private static readonly Dictionary<ComponentKind, Selection> Selections = new()
    {
        [ComponentKind.Baro] = new ByPrimary("BARO_PRIMARY"),
        [ComponentKind.Gnss] = new ByPrimary("GPS_PRIMARY", ("GPS_AUTO_SWITCH", PrimaryWhileItHasAFix)),
        [ComponentKind.Mag] = new BySwitch(["COMPASS_USE", "COMPASS_USE2", "COMPASS_USE3"], Off: 0),
    };

    public static Dialect Copter { get; } = new(
        "ArduCopter",
        new Dictionary<FallbackAction, Command>
        {
            // LOITER would follow a throttle stick that was left down during a mission.
            [FallbackAction.Hold] = Command.SetMode(CopterBrake),
            [FallbackAction.Return] = new(CommandId.ReturnToLaunch),
            [FallbackAction.Land] = new(CommandId.Land),
        },
        new Dictionary<uint, FlightMode>
        {
            [0] = new("STABILIZE"),
            [2] = new("ALT_HOLD"),
            [3] = new("AUTO"),
            [4] = new("GUIDED"),
            [5] = new("LOITER"),
            [6] = new("RTL", FallbackAction.Return),
            [9] = new("LAND", FallbackAction.Land),
            [16] = new("POSHOLD"),
            [CopterBrake] = new("BRAKE", FallbackAction.Hold),
            [21] = new("SMART_RTL", FallbackAction.Return),
            [26] = new("AUTOROTATE", FallbackAction.Land),
            [27] = new("AUTO_RTL", FallbackAction.Return),
        },
        Selections);

    public static Dialect Plane { get; } = new(
        "ArduPlane",
        new Dictionary<FallbackAction, Command>
        {
            [FallbackAction.Hold] = new(CommandId.LoiterUnlimited),
            [FallbackAction.Return] = new(CommandId.ReturnToLaunch),
            [FallbackAction.Land] = new(CommandId.LandStart),
        },
        new Dictionary<uint, FlightMode>
        {
            [0] = new("MANUAL"),
            [2] = new("STABILIZE"),
            [5] = new("FBWA"),
            [6] = new("FBWB"),
            [7] = new("CRUISE"),
            [PlaneAuto] = new("AUTO"),
            [11] = new("RTL", FallbackAction.Return),
            [12] = new("LOITER", FallbackAction.Hold),
            [15] = new("GUIDED"),
            [17] = new("QSTABILIZE"),
            [18] = new("QHOVER"),
            [19] = new("QLOITER"),
            [PlaneQLand] = new("QLAND", FallbackAction.Land),
            [21] = new("QRTL", FallbackAction.Return),
            [25] = new("LOITER_ALT_QLAND", FallbackAction.Land),
            [26] = new("AUTOLAND", FallbackAction.Land),
        },
        Selections);

    public static Dialect QuadPlane { get; } = Plane with
    {
        Name = "ArduPlane (QuadPlane)",
        Commands =
            new Dictionary<FallbackAction, Command>(Plane.Commands) { [FallbackAction.Land] = Command.SetMode(PlaneQLand) },
    };
}
