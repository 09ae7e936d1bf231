using ReliabOnboard.Monitoring.Geometry;

namespace ReliabOnboard.Monitoring.Voting;

/// <summary>Two units over the same stretch of about a tenth of a second, or one sample of a slower unit.</summary>
/// <param name="DifferenceVariance">
/// For each axis, how uncertain the mean difference is, going by its scatter within the epoch.
/// </param>
/// <param name="FirstRoughness">The unit's sample-to-sample noise, which a bias or a drift does not change.</param>
internal readonly record struct Epoch(
    double TimeS, double DurationS, int Samples, Vec3 First, Vec3 Second, Vec3 DifferenceVariance,
    double FirstRoughness, double SecondRoughness)
{
    public Vec3 Difference => First - Second;
}
