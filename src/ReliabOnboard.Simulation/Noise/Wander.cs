using ReliabOnboard.Monitoring.Geometry;

namespace ReliabOnboard.Simulation.Noise;

/// <summary>Three independent errors that drift about zero and forget their past: first-order Gauss-Markov processes.</summary>
internal sealed class Wander(Dice dice, double sigma, double memoryS, double stepS)
{
    private readonly double _kept = Math.Exp(-stepS / memoryS);
    private readonly double _kick = sigma * Math.Sqrt(1 - Math.Exp(-2 * stepS / memoryS));

    public Vec3 Value { get; private set; } = dice.Normal3(sigma);

    public Vec3 Next() => Value = Value * _kept + dice.Normal3(_kick);
}
