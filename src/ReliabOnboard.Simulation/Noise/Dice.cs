using ReliabOnboard.Monitoring.Geometry;

namespace ReliabOnboard.Simulation.Noise;

/// <summary>
/// Seeded random numbers (SplitMix64). Unlike System.Random, neighbouring seeds give unrelated streams, and a stream is the same
/// on every runtime.
/// </summary>
internal sealed class Dice(long seed)
{
    // Parts that are further out of tolerance do not leave the factory.
    private const double ToleranceSigmas = 2.2;

    private ulong _state = (ulong)seed;
    private double? _spareNormal;

    public long NextSeed()
    {
        var bits = _state += 0x9E3779B97F4A7C15;
        bits = (bits ^ bits >> 30) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ bits >> 27) * 0x94D049BB133111EB;
        return (long)(bits ^ bits >> 31);
    }

    /// <summary>A stream of its own, so that how much one part draws does not change what another gets.</summary>
    public Dice Fork() => new(NextSeed());

    public double Between(double low, double high) => low + (high - low) * (NextSeed() >>> 11) * (1.0 / (1L << 53));

    public bool Chance(double probability) => Between(0, 1) < probability;

    public int Below(int count) => (int)((ulong)NextSeed() % (ulong)count);

    public int Sign() => Chance(0.5) ? 1 : -1;

    /// <summary>Marsaglia's polar method.</summary>
    public double Normal(double sigma)
    {
        if (_spareNormal is { } spare)
        {
            _spareNormal = null;
            return spare * sigma;
        }

        while (true)
        {
            var (x, y) = (Between(-1, 1), Between(-1, 1));
            var squared = x * x + y * y;
            if (squared is > 0 and < 1)
            {
                var scale = Math.Sqrt(-2 * Math.Log(squared) / squared);
                _spareNormal = y * scale;
                return x * scale * sigma;
            }
        }
    }

    public Vec3 Normal3(double sigma) => new(Normal(sigma), Normal(sigma), Normal(sigma));

    /// <summary>A constant error of one part: normal, without the far tails.</summary>
    public double Tolerance(double sigma) => Math.Clamp(Normal(1), -ToleranceSigmas, ToleranceSigmas) * sigma;

    public Vec3 Tolerance3(double sigma) => new(Tolerance(sigma), Tolerance(sigma), Tolerance(sigma));
}
