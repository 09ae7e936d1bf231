using System.Numerics;
using ReliabOnboard.Monitoring.Geometry;

namespace ReliabOnboard.Devices.Chips;

/// <summary>
/// One reading of a chip, uncalibrated and in the chip's own right-handed axes. A chip fills in only what it measures.
/// </summary>
internal readonly record struct Measurement
{
    /// <summary>What a magnetometer gives in a field beyond its range.</summary>
    public static Measurement FieldOverflow { get; } = new() { FieldUt = new Vec3(double.NaN, double.NaN, double.NaN) };

    /// <summary>At rest, +9.8 on the axis that points up.</summary>
    public Vec3 AccelMps2 { get; init; }

    public Vec3 GyroRadPerS { get; init; }

    public Vec3 FieldUt { get; init; }

    public double PressurePa { get; init; }

    public double TemperatureC { get; init; }

    /// <summary>A pitot's total pressure less the static one.</summary>
    public double DynamicPa { get; init; }

    public double VoltageV { get; init; }

    public double CurrentA { get; init; }
}

internal static class BindingVectors
{
    public const double RadPerDegree = Math.PI / 180;

    public static Vec3 Times(this Vector3 vector, double factor) => new Vec3(vector.X, vector.Y, vector.Z) * factor;
}
