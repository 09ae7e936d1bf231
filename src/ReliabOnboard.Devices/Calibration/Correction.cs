using ReliabOnboard.Devices.Chips;
using ReliabOnboard.Monitoring.Geometry;
using ReliabOnboard.Monitoring.Kinds;

namespace ReliabOnboard.Devices.Calibration;

/// <summary>What calibration found for one unit. It is in the chip's axes, so a mended rotation leaves it good.</summary>
/// <param name="Chip">The kind of chip that it was found for.</param>
/// <param name="SoftIron">The rows of a matrix that is applied after the offset is taken off.</param>
internal sealed record Correction(string Chip, Vec3 Offset, Vec3[]? SoftIron = null)
{
    public static IReadOnlyList<ComponentKind> Kinds { get; } =
        [ComponentKind.Gyro, ComponentKind.Accel, ComponentKind.Mag, ComponentKind.Airspeed];

    /// <summary>The part of a measurement that a correction for this kind applies to.</summary>
    public static Vec3 SubjectOf(ComponentKind kind, in Measurement measurement) => kind switch
    {
        ComponentKind.Gyro => measurement.GyroRadPerS,
        ComponentKind.Accel => measurement.AccelMps2,
        ComponentKind.Mag => measurement.FieldUt,
        _ => new Vec3(measurement.DynamicPa, 0, 0),
    };

    public Vec3 Apply(Vec3 raw)
    {
        var centred = raw - Offset;
        return SoftIron is [var x, var y, var z] ? new Vec3(x.Dot(centred), y.Dot(centred), z.Dot(centred)) : centred;
    }
}
