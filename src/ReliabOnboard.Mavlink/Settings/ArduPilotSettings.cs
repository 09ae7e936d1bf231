using ReliabOnboard.Mavlink.Dialects;
using ReliabOnboard.Mavlink.Parameters;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.Units;

namespace ReliabOnboard.Mavlink.Settings;

/// <summary>What ArduPilot's parameters mean for the fallbacks.</summary>
internal sealed class ArduPilotSettings(ParameterTable parameters, bool isPlane)
{
    private const double GnssSource = 3;

    private static readonly string[] CompassSwitches = ["COMPASS_USE", "COMPASS_USE2", "COMPASS_USE3"];
    private static readonly string[] ImuSwitches = ["INS_USE", "INS_USE2", "INS_USE3"];
    private static readonly string[] Monitors = ["BATT_MONITOR", "BATT2_MONITOR", "BATT3_MONITOR", "BATT4_MONITOR"];
    private static readonly string[] PositionSources = ["EK3_SRC1_POSXY", "EK3_SRC2_POSXY", "EK3_SRC3_POSXY"];

    // Renamed in 4.6.
    private static readonly string[] ReceiverTypes = ["GPS_TYPE", "GPS_TYPE2", "GPS1_TYPE", "GPS2_TYPE"];

    public static IEnumerable<string> Names { get; } =
    [
        ArduPilot.VtolParameter, .. CompassSwitches, .. ImuSwitches, .. Monitors, .. PositionSources, .. ReceiverTypes,
        "GPS_AUTO_SWITCH", "GPS_PRIMARY", "EK3_SRC1_VELXY", "EK3_SRC1_POSZ", "FS_THR_ENABLE", "FS_OPTIONS", "FS_EKF_THRESH",
        "FS_EKF_ACTION", "THR_FAILSAFE", "FS_LONG_ACTN", "FS_SHORT_TIMEOUT", "RC_FS_TIMEOUT", "BATT_FS_LOW_ACT",
        "BATT_FS_CRT_ACT", "RTL_AUTOLAND",
    ];

    /// <summary>One is an RTK base for the other. ArduPilot then flies on the base whatever GPS_PRIMARY says.</summary>
    public bool HasMovingBaseline => ReceiverTypes.Any(type => parameters[type] is 17 or 22);

    /// <summary>How long a plane goes without RC before its failsafe.</summary>
    public double RcTimeoutS => parameters["FS_SHORT_TIMEOUT"] ?? parameters["RC_FS_TIMEOUT"] ?? 1.5;

    /// <summary>A plane's RTL goes on into the mission's landing sequence.</summary>
    public bool LandsAfterReturn => parameters["RTL_AUTOLAND"] is 1 or 2;

    // GNSS, a beacon, or another computer. A rangefinder gives way to the barometer when out of range.
    private bool HasOtherHeight => parameters["EK3_SRC1_POSZ"] is GnssSource or 4 or 6;

    public OwnerSettings Read() => new(0)
    {
        Unused = string.Join(' ', Unused()),
        SelfChosen = ComponentKind.Mag.Name,
        HasOtherHeight = HasOtherHeight,
        Notes = string.Join('\n', Notes().OfType<string>()),
    };

    // A sum of other monitors, fuel gauges, and a solar charger.
    private static bool MeasuresNoPack(double? monitor) => monitor is 10 or 11 or 12 or 18 or 20 or 24;

    private IEnumerable<ComponentId> Unused()
    {
        var usesGnss = parameters[PositionSources[0]] is null || PositionSources.Any(name => parameters[name] == GnssSource);
        var onlyReceiver = parameters["GPS_AUTO_SWITCH"] == 0 ? parameters["GPS_PRIMARY"] ?? 0 : default(double?);

        return Where(ComponentKind.Battery, Monitors.Length, unit => MeasuresNoPack(parameters[Monitors[unit]]))
            .Concat(Where(ComponentKind.Accel, ImuSwitches.Length, unit => parameters[ImuSwitches[unit]] == 0))
            .Concat(Where(ComponentKind.Gyro, ImuSwitches.Length, unit => parameters[ImuSwitches[unit]] == 0))
            .Concat(Where(ComponentKind.Mag, CompassSwitches.Length, unit => parameters[CompassSwitches[unit]] == 0))
            .Concat(Where(ComponentKind.Gnss, 2, unit => !usesGnss || (onlyReceiver ?? unit) != unit));

        static IEnumerable<ComponentId> Where(ComponentKind kind, int count, Func<int, bool> isUnused) =>
            Enumerable.Range(0, count).Where(isUnused).Select(unit => new ComponentId(kind, unit));
    }

    private IEnumerable<string?> Notes() =>
    [
        (isPlane ? PlaneOnRcLoss() : CopterOnRcLoss()) is { } action ? $"without RC, the autopilot {action}" : null,
        isPlane ? null : CopterOnPositionLoss(),
        (parameters["BATT_FS_LOW_ACT"], parameters["BATT_FS_CRT_ACT"]) switch
        {
            (null, _) => null,
            (0, 0 or null) => "on a low battery, the autopilot only warns (BATT_FS_LOW_ACT, BATT_FS_CRT_ACT)",
            _ => "on a low battery, the autopilot acts (BATT_FS_LOW_ACT, BATT_FS_CRT_ACT)",
        },
        parameters["EK3_SRC1_VELXY"] is 5 or 6 || parameters[PositionSources[0]] is 4 or 6
            ? "it navigates by optical flow, vision or beacons (EK3_SRC1_VELXY, EK3_SRC1_POSXY)"
            : null,
        HasOtherHeight ? "its height does not rest on the barometer (EK3_SRC1_POSZ)" : null,
        HasMovingBaseline ? "its receivers are a moving-baseline pair, so neither can be isolated" : null,
    ];

    private string? CopterOnRcLoss() => parameters["FS_THR_ENABLE"] switch
    {
        null => null,
        0 => "does nothing (FS_THR_ENABLE)",
        _ when parameters["FS_OPTIONS"] % 2 == 1 => "goes on with a mission (FS_OPTIONS)",
        3 or 7 => "lands or stops where it is (FS_THR_ENABLE)",
        _ => "returns (FS_THR_ENABLE)",
    };

    private string? PlaneOnRcLoss() => (parameters["THR_FAILSAFE"], parameters["FS_LONG_ACTN"]) switch
    {
        (0 or 2, _) => "does nothing (THR_FAILSAFE)",
        (_, null) => null,
        (_, 0 or 4) => "goes on with a mission (FS_LONG_ACTN)",
        (_, 1) => "returns (FS_LONG_ACTN)",
        _ => "glides, lands or releases its parachute (FS_LONG_ACTN)",
    };

    private string? CopterOnPositionLoss() => (parameters["FS_EKF_THRESH"], parameters["FS_EKF_ACTION"]) switch
    {
        (0, _) or (_, 0) => "without a position, the autopilot does nothing (FS_EKF_THRESH, FS_EKF_ACTION)",
        (_, null) => null,
        (_, 2) => "without a position, the autopilot hands over to the pilot in ALT_HOLD (FS_EKF_ACTION)",
        _ => "without a position, the autopilot lands (FS_EKF_ACTION)",
    };
}
