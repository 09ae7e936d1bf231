using ReliabOnboard.Monitoring.Geometry;
using ReliabOnboard.Simulation.Noise;

namespace ReliabOnboard.Simulation.Sensors;

/// <summary>The fixed errors of a three-axis sensor: offset, scale, alignment and resolution.</summary>
internal sealed class Triad(Dice dice, double offset, double scale, double alignmentRad, double resolution)
{
    private readonly Vec3 _offset = dice.Tolerance3(offset);
    private readonly Vec3 _scale = dice.Tolerance3(scale);
    private readonly Vec3 _alignmentRad = dice.Tolerance3(alignmentRad);

    public static double Quantised(double value, double step) => Math.Round(value / step) * step;

    public Vec3 Read(Vec3 truth, Vec3 noise)
    {
        var value = truth + new Vec3(truth.X * _scale.X, truth.Y * _scale.Y, truth.Z * _scale.Z) + _alignmentRad.Cross(truth)
            + _offset + noise;
        return new Vec3(Quantised(value.X, resolution), Quantised(value.Y, resolution), Quantised(value.Z, resolution));
    }
}
