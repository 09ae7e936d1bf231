using System.Text.Json;
using ReliabOnboard.Monitoring.Kinds;
using static ReliabOnboard.Monitoring.Kinds.ComponentKind;

namespace ReliabOnboard.Simulation.Faults;

/// <summary>A unit in which a fault's size may be written, and its worth in the unit of <see cref="Fault.Size"/>.</summary>
internal readonly record struct SizeUnit(string Name, double Factor);

/// <summary>Which faults each sensor can have, and what describes them.</summary>
internal static class FaultKinds
{
    public static string Name(this FaultKind kind) => JsonNamingPolicy.KebabCaseLower.ConvertName(kind.ToString());

    public static IEnumerable<FaultKind> Of(ComponentKind sensor) => Enum.GetValues<FaultKind>().Where(kind => kind switch
    {
        FaultKind.Bias => IsVoted(sensor) && sensor is not Gnss,
        FaultKind.Drift or FaultKind.Noise or FaultKind.Spikes => IsVoted(sensor),
        FaultKind.Scale or FaultKind.Saturation => IsVoted(sensor) && sensor is not (Gnss or Baro),
        FaultKind.FrozenAxis => IsVoted(sensor) && sensor.Description.Shape == Shape.Vector,
        FaultKind.Jump or FaultKind.WalkOff or FaultKind.NoFix => sensor is Gnss,
        FaultKind.Disturbance => sensor is Mag,
        FaultKind.Blocked => sensor is Airspeed,
        FaultKind.Sag or FaultKind.Disconnected => sensor is Battery,
        FaultKind.Down => sensor is Link,
        FaultKind.Weak or FaultKind.Stopped => sensor is Motor,
        FaultKind.Fade => sensor is Motor or Battery,
        FaultKind.Shake => sensor is Airframe,
        FaultKind.Silent => sensor.Description.Shape != Shape.Figures && sensor is not (Vehicle or Link or Lane or Filter or Bus),
        _ when kind.IsOfWiring() => false,
        _ => ComponentKinds.Sensors.Contains(sensor),
    });

    /// <summary>The faults that only emulated hardware can have, and a log cannot.</summary>
    public static IEnumerable<FaultKind> OfWiring(ComponentKind sensor) => sensor switch
    {
        Bus => [FaultKind.Hung, FaultKind.Errors],
        not Gnss when ComponentKinds.Sensors.Contains(sensor) => [FaultKind.Reset, FaultKind.Unplugged],
        _ => [],
    };

    public static bool IsOfWiring(this FaultKind kind) =>
        kind is FaultKind.Hung or FaultKind.Errors or FaultKind.Reset or FaultKind.Unplugged;

    public static bool HasAxis(this FaultKind kind, ComponentKind sensor) =>
        sensor.Description.Shape is (Shape.Vector or Shape.Position)
        && kind is FaultKind.Bias or FaultKind.Drift or FaultKind.Spikes or FaultKind.FrozenAxis or FaultKind.Jump
            or FaultKind.WalkOff or FaultKind.Disturbance;

    /// <summary>Whether the size may be negative.</summary>
    public static bool IsSigned(this FaultKind kind) =>
        kind is FaultKind.Bias or FaultKind.Drift or FaultKind.Scale or FaultKind.Jump or FaultKind.WalkOff
            or FaultKind.Disturbance;

    /// <summary>The usual unit first; none for a fault that has no size.</summary>
    public static IReadOnlyList<SizeUnit> Units(this FaultKind kind, ComponentKind sensor) => kind switch
    {
        FaultKind.Scale or FaultKind.Dropouts or FaultKind.Errors or FaultKind.Weak => [new("%", 0.01)],
        FaultKind.Fade when sensor is Motor => [new("%/s", 0.01)],
        FaultKind.Drift or FaultKind.WalkOff or FaultKind.Fade =>
            [.. UnitsOf(sensor).Select(unit => unit with { Name = unit.Name + "/s" })],
        FaultKind.Bias or FaultKind.Noise or FaultKind.Spikes or FaultKind.Saturation or FaultKind.Jump or FaultKind.Disturbance
            or FaultKind.Sag or FaultKind.Shake => UnitsOf(sensor),
        _ => [],
    };

    /// <summary>A unit's name as it is typed on any keyboard.</summary>
    public static string AsTyped(string unit) =>
        unit.Replace("°", "deg").Replace('µ', 'u').Replace('μ', 'u').Replace('²', '2').Replace("^", "");

    private static bool IsVoted(ComponentKind sensor) => sensor.Description.Profile is not null;

    private static SizeUnit[] UnitsOf(ComponentKind sensor) => sensor.Description.Unit switch
    {
        "rad/s" => [new("deg/s", Math.PI / 180), new("rad/s", 1)],
        var unit => [new(AsTyped(unit), 1)],
    };
}
