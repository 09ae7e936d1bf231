using System.Text.Json;
using ReliabOnboard.Monitoring.Samples;
using static ReliabOnboard.Monitoring.Samples.ComponentKind;

namespace ReliabOnboard.Simulation.Faults;

/// <summary>A unit in which a fault's size may be written, and its worth in the unit of <see cref="Fault.Size"/>.</summary>
internal readonly record struct SizeUnit(string Name, double Factor);

/// <summary>Which faults each sensor can have, and what describes them.</summary>
internal static class FaultKinds
{
    public static string Name(this FaultKind kind) => JsonNamingPolicy.KebabCaseLower.ConvertName(kind.ToString());

    public static string Name(this ComponentKind sensor) => sensor.ToString().ToLowerInvariant();

    public static IEnumerable<FaultKind> Of(ComponentKind sensor) => Enum.GetValues<FaultKind>().Where(kind => kind switch
    {
        FaultKind.Bias => sensor is Gyro or Accel or Mag or Baro or Airspeed,
        FaultKind.Drift or FaultKind.Noise or FaultKind.Spikes => sensor is Gyro or Accel or Mag or Baro or Airspeed or Gnss,
        FaultKind.Scale or FaultKind.Saturation => sensor is Gyro or Accel or Mag or Airspeed,
        FaultKind.FrozenAxis => sensor is Gyro or Accel or Mag,
        FaultKind.Jump or FaultKind.WalkOff or FaultKind.NoFix => sensor is Gnss,
        FaultKind.Disturbance => sensor is Mag,
        FaultKind.Blocked => sensor is Airspeed,
        FaultKind.Sag or FaultKind.Disconnected => sensor is Battery,
        FaultKind.Down => sensor is Link,
        FaultKind.Silent => sensor is not (Vehicle or Link or Lane or Filter or Bus),
        _ when kind.IsOfWiring() => false,
        _ => sensor is Gyro or Accel or Mag or Baro or Airspeed or Gnss or Battery,
    });

    /// <summary>The faults that only emulated hardware can have, and a log cannot.</summary>
    public static IEnumerable<FaultKind> OfWiring(ComponentKind sensor) => sensor switch
    {
        Bus => [FaultKind.Hung, FaultKind.Errors],
        Gyro or Accel or Mag or Baro or Airspeed or Battery => [FaultKind.Reset, FaultKind.Unplugged],
        _ => [],
    };

    public static bool IsOfWiring(this FaultKind kind) =>
        kind is FaultKind.Hung or FaultKind.Errors or FaultKind.Reset or FaultKind.Unplugged;

    public static bool HasAxis(this FaultKind kind, ComponentKind sensor) => sensor is Gyro or Accel or Mag or Gnss
        && kind is FaultKind.Bias or FaultKind.Drift or FaultKind.Spikes or FaultKind.FrozenAxis or FaultKind.Jump
            or FaultKind.WalkOff
            or FaultKind.Disturbance;

    /// <summary>Whether the size may be negative.</summary>
    public static bool IsSigned(this FaultKind kind) =>
        kind is FaultKind.Bias or FaultKind.Drift or FaultKind.Scale or FaultKind.Jump or FaultKind.WalkOff
            or FaultKind.Disturbance;

    /// <summary>The usual unit first; none for a fault that has no size.</summary>
    public static IReadOnlyList<SizeUnit> Units(this FaultKind kind, ComponentKind sensor) => kind switch
    {
        FaultKind.Scale or FaultKind.Dropouts or FaultKind.Errors => [new("%", 0.01)],
        FaultKind.Drift or FaultKind.WalkOff => [.. UnitsOf(sensor).Select(unit => unit with { Name = unit.Name + "/s" })],
        FaultKind.Bias or FaultKind.Noise or FaultKind.Spikes or FaultKind.Saturation or FaultKind.Jump or FaultKind.Disturbance
            or FaultKind.Sag => UnitsOf(sensor),
        _ => [],
    };

    private static SizeUnit[] UnitsOf(ComponentKind sensor) => sensor switch
    {
        Gyro => [new("deg/s", Math.PI / 180), new("rad/s", 1)],
        Accel => [new("m/s2", 1)],
        Mag => [new("uT", 1)],
        Baro => [new("Pa", 1)],
        Airspeed => [new("m/s", 1)],
        Gnss => [new("m", 1)],
        _ => [new("V", 1)],
    };
}
