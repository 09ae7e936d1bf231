using ReliabOnboard.Monitoring.Geometry;

namespace ReliabOnboard.Monitoring.Findings;

/// <summary>
/// The factor by which one quantity follows another, such as a lag or a scale, with its uncertainty: a least-squares line through
/// the origin, which starts from a normal prior about zero.
/// </summary>
/// <param name="bound">What <see cref="Low"/> and <see cref="High"/> span before anything is learnt.</param>
internal struct Slope(double bound)
{
    private const double BoundSigmas = 2.5;

    // Old evidence gives way beyond this many times the prior's, so the bounds never close altogether.
    private const double MostInformation = 64;

    private readonly double _priorVariance = Math.Pow(bound / BoundSigmas, 2);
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
        if (_information > MostInformation)
        {
            (_information, _weightedSum) = (MostInformation, _weightedSum * MostInformation / _information);
        }
    }
}
