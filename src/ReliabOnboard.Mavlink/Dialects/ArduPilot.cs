using ReliabOnboard.Mavlink.Messages;
using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.Policy;
using static ReliabOnboard.Mavlink.Dialects.FlightMode;

namespace ReliabOnboard.Mavlink.Dialects;

internal static class ArduPilot
{
    public const string VtolParameter = "Q_ENABLE";
    public const uint PlaneAuto = 10;
    public const uint PlaneRtl = 11;
    private const uint CopterBrake = 17;
    private const uint PlaneQLand = 20;
    private const uint PlaneQRtl = 21;
    private const uint PlaneLoiterAltQLand = 25;

    // The primary receiver while it has a 3-D fix, and the other one after that.
    private const int PrimaryWhileItHasAFix = 4;

    // No compass is among them. EKF3 leaves one that it rejects, but never one whose COMPASS_USE is 0: it then flies with none.
    private static readonly Dictionary<ComponentKind, Selection> Selections = new()
    {
        [ComponentKind.Baro] = new ByPrimary("BARO_PRIMARY"),
        [ComponentKind.Gnss] = new ByPrimary("GPS_PRIMARY", ("GPS_AUTO_SWITCH", PrimaryWhileItHasAFix)),
    };

    /// <summary>For a QuadPlane in a hover, where RTL would be a transition to the wing.</summary>
    public static Command ReturnOnRotors { get; } = Command.SetMode(PlaneQRtl);

    /// <summary>For a QuadPlane high on the wing, where QLAND would spend the pack on a long descent.</summary>
    public static Command SpiralDown { get; } = Command.SetMode(PlaneLoiterAltQLand);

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
            [0] = ByHand("STABILIZE"),
            [1] = ByHand("ACRO") with { IsAerobatic = true },
            [2] = ByHand("ALT_HOLD"),
            [3] = Automatic("AUTO"),
            [4] = Automatic("GUIDED"),
            [5] = Assisted("LOITER"),
            [6] = Automatic("RTL", FallbackAction.Return),
            [7] = Automatic("CIRCLE"),
            [9] = Automatic("LAND", FallbackAction.Land),
            [11] = ByHand("DRIFT"),
            [13] = ByHand("SPORT"),
            [14] = ByHand("FLIP") with { IsAerobatic = true },
            [15] = ByHand("AUTOTUNE"),
            [16] = Assisted("POSHOLD"),
            [CopterBrake] = Automatic("BRAKE", FallbackAction.Hold),
            [18] = Automatic("THROW") with { IsTakeOff = true, IsAerobatic = true },
            [19] = Automatic("AVOID_ADSB"),
            [20] = Automatic("GUIDED_NOGPS"),
            [21] = Automatic("SMART_RTL", FallbackAction.Return),
            [22] = ByHand("FLOWHOLD"),
            [23] = Automatic("FOLLOW"),
            [24] = Assisted("ZIGZAG"),
            [25] = ByHand("SYSTEMID"),
            [26] = Automatic("AUTOROTATE", FallbackAction.Land),
            [27] = Automatic("AUTO_RTL", FallbackAction.Return),
            [28] = ByHand("TURTLE") with { IsAerobatic = true },
        },
        Selections)
    {
        Firmware = Firmware.ArduPilot,
        Lift = Lift.Rotors,
    };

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
            [0] = ByHand("MANUAL"),
            [1] = Automatic("CIRCLE"),
            [2] = ByHand("STABILIZE"),
            [3] = ByHand("TRAINING"),
            [4] = ByHand("ACRO") with { IsAerobatic = true },
            [5] = ByHand("FBWA"),
            [6] = ByHand("FBWB"),
            [7] = Assisted("CRUISE"),
            [8] = ByHand("AUTOTUNE"),
            [PlaneAuto] = Automatic("AUTO"),
            [PlaneRtl] = Automatic("RTL", FallbackAction.Return),
            [12] = Automatic("LOITER", FallbackAction.Hold),
            [13] = Automatic("TAKEOFF") with { IsTakeOff = true },
            [14] = Automatic("AVOID_ADSB"),
            [15] = Automatic("GUIDED"),
            [16] = Automatic("INITIALISING"),
            [17] = ByHand("QSTABILIZE") with { Lift = Lift.Rotors },
            [18] = ByHand("QHOVER") with { Lift = Lift.Rotors },
            [19] = Assisted("QLOITER") with { Lift = Lift.Rotors },
            [PlaneQLand] = Automatic("QLAND", FallbackAction.Land) with { Lift = Lift.Rotors },
            [PlaneQRtl] = Automatic("QRTL", FallbackAction.Return),
            [22] = ByHand("QAUTOTUNE") with { Lift = Lift.Rotors },
            [23] = ByHand("QACRO") with { Lift = Lift.Rotors, IsAerobatic = true },
            [24] = Automatic("THERMAL"),
            [PlaneLoiterAltQLand] = Automatic("LOITER_ALT_QLAND", FallbackAction.Land),
            [26] = Automatic("AUTOLAND", FallbackAction.Land),
        },
        Selections)
    {
        Firmware = Firmware.ArduPilot,
        Lift = Lift.Wing,
    };

    public static Dialect QuadPlane { get; } = Plane with
    {
        Name = "ArduPlane (QuadPlane)",
        Commands =
            new Dictionary<FallbackAction, Command>(Plane.Commands) { [FallbackAction.Land] = Command.SetMode(PlaneQLand) },
    };
}
