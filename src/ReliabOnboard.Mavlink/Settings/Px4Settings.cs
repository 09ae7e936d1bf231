using ReliabOnboard.Mavlink.Dialects;
using ReliabOnboard.Mavlink.Parameters;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.Units;

namespace ReliabOnboard.Mavlink.Settings;

/// <summary>What PX4's parameters mean for the fallbacks.</summary>
/// <param name="slotOf">A unit's calibration slot. Only a log tells it; over MAVLink it is taken to be the unit's number.</param>
internal sealed class Px4Settings(ParameterTable parameters, Func<ComponentId, int?> slotOf)
{
    private const double NoMagnetometer = 5;

    private static readonly ComponentId[] Ranked =
    [
        .. from kind in (ComponentKind[])[ComponentKind.Accel, ComponentKind.Gyro, ComponentKind.Mag, ComponentKind.Baro]
           from unit in Enumerable.Range(0, Px4Calibration.Slots)
           select new ComponentId(kind, unit),
    ];

    // MAVLink carries three units of a kind.
    public static IEnumerable<string> Names { get; } =
    [
        Px4.PrimaryReceiver,
        .. Ranked.Where(unit => unit.Index < 3).Select(unit => PriorityOf(unit.Kind, unit.Index)),
        .. Enumerable.Range(0, 3).SelectMany(Px4Calibration.MagParameters).Distinct(),
        "EKF2_MAG_TYPE", "EKF2_GPS_CTRL", "EKF2_BARO_CTRL", "EKF2_HGT_REF", "NAV_RCL_ACT", "COM_RCL_EXCEPT", "COM_LOW_BAT_ACT",
    ];

    // Renamed in 1.14. In both, 0 is the barometer.
    private bool HasOtherHeight => (parameters["EKF2_HGT_REF"] ?? parameters["EKF2_HGT_MODE"]) > 0;

    public static string PriorityOf(ComponentKind kind, int slot) => $"{Px4Calibration.FamilyOf(kind)}{slot}_PRIO";

    public OwnerSettings Read() => new(0)
    {
        Unused = string.Join(' ', Ranked.Concat([new(ComponentKind.Gnss), new(ComponentKind.Gnss, 1)]).Where(IsUnused)),
        HasOtherHeight = HasOtherHeight,
        Notes = string.Join('\n', Notes().OfType<string>()),
    };

    private bool IsUnused(ComponentId unit) => unit.Kind switch
    {
        ComponentKind.Gnss => parameters["EKF2_GPS_CTRL"] == 0,
        ComponentKind.Baro when parameters["EKF2_BARO_CTRL"] == 0 => true,
        ComponentKind.Mag when parameters["EKF2_MAG_TYPE"] == NoMagnetometer => true,
        _ => slotOf(unit) is { } slot && parameters[PriorityOf(unit.Kind, slot)] == 0,
    };

    private IEnumerable<string?> Notes() =>
    [
        parameters["NAV_RCL_ACT"] switch
        {
            null => null,
            _ when parameters["COM_RCL_EXCEPT"] % 2 == 1 => "without RC, the autopilot goes on with a mission (COM_RCL_EXCEPT)",
            1 => "without RC, the autopilot holds (NAV_RCL_ACT)",
            2 => "without RC, the autopilot returns (NAV_RCL_ACT)",
            3 => "without RC, the autopilot lands (NAV_RCL_ACT)",
            _ => "without RC, the autopilot ends the flight or does nothing (NAV_RCL_ACT)",
        },
        parameters["COM_LOW_BAT_ACT"] is { } action
            ? $"on a low battery, the autopilot {(action == 0 ? "only warns" : "acts")} (COM_LOW_BAT_ACT)"
            : null,
        HasOtherHeight ? "its height does not rest on the barometer (EKF2_HGT_REF)" : null,
    ];
}
