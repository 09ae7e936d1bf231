using ReliabOnboard.Monitoring.Geometry;

namespace ReliabOnboard.Monitoring.Findings;

/// <summary>
/// The factor by which one quantity follows another, such as a lag or a scale, with its uncertainty: a least-squares line through
/// the origin, which starts from a normal prior about zero.
/// </summary>
/// <param name="bound">What <see cref="Low"/> and <see cref="High"/> span before anything is learnt.</param>
/// <param name="leastMargin">Old evidence gives way once the bounds have closed to this share of it.</param>
internal struct Slope(double bound, double leastMargin)
{
    private const double BoundSigmas = 2.5;

    private readonly double _priorVariance = Math.Pow(bound / BoundSigmas, 2);
    private readonly double _mostInformation = 1 / (leastMargin * leastMargin);
    private double _information;
    private double _weightedSum;

    public readonly double Value => _weightedSum / (1 + _information);

    public readonly double Low => Value - Margin;

    public readonly double High => Value + Margin;

    private readonly double Margin => bound / Math.Sqrt(1 + _information);

    /// <param name="variance">Of the effect's noise on one axis, raised as far as successive calls share their noise.</param>
    public void Learn(Vec3 cause, Vec3 effect, double variance)
    {
        var weight = _priorVariance / variance;
        (_information, _weightedSum) = (_information + weight * cause.LengthSquared, _weightedSum + weight * cause.Dot(effect));
        if (_information > _mostInformation)
        {
            (_information, _weightedSum) = (_mostInformation, _weightedSum * _mostInformation / _information);
        }
    }
}
