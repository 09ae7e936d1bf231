namespace ReliabOnboard.Monitoring.Samples;

/// <summary>The values that each kind of sample carries, in order, by their names in CSV columns.</summary>
internal static class Channels
{
    public const int Max = 8;

    private static readonly string[] Axes = ["x", "y", "z"];
    private static readonly string[] Baro = ["pressure", "temperature"];
    private static readonly string[] Airspeed = ["speed"];
    private static readonly string[] Gnss = ["lat", "lon", "alt", "vn", "ve", "vd", "fix", "sats"];
    private static readonly string[] Battery = ["voltage", "current", "remaining"];
    private static readonly string[] Up = ["up"];
    private static readonly string[] Attitude = ["roll", "pitch", "yaw"];
    private static readonly string[] Vehicle = ["armed", "airborne"];

    public static IReadOnlyList<string> Of(ComponentKind kind) => kind switch
    {
        ComponentKind.Gyro or ComponentKind.Accel or ComponentKind.Mag => Axes,
        ComponentKind.Baro => Baro,
        ComponentKind.Airspeed => Airspeed,
        ComponentKind.Gnss => Gnss,
        ComponentKind.Battery => Battery,
        ComponentKind.Link or ComponentKind.Autopilot or ComponentKind.Bus => Up,
        ComponentKind.Vehicle => Vehicle,
        ComponentKind.Lane => Attitude,
        _ => [],
    };
}
