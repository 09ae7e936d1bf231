using ReliabOnboard.Monitoring.Geometry;

namespace ReliabOnboard.Monitoring.Computing;

/// <summary>What a lane or the output filter has been given, and what it has made of it.</summary>
/// <param name="InputSinceS">The start of its present unbroken run of input.</param>
/// <param name="Attitude">Null while it has no solution.</param>
/// <param name="SigmaRad">Its own uncertainty about north, east and down; zero where it does not say.</param>
internal readonly record struct LaneReport(
    double InputSinceS, double LastInputS, double LastOutputS, Rotation? Attitude, Vec3 SigmaRad)
{
    // Lanes on different real IMUs part by a few degrees in hard manoeuvres; these are well beyond that.
    private const double TiltLimitRad = 0.26;
    private const double HeadingLimitRad = 0.8;
    private const double LimitSigmas = 5;

    private const double OldestOutputS = 1;

    /// <summary>Its IMU is in doubt, so a wrong answer would not be the lane's fault.</summary>
    public bool IsExcused { get; init; }

    public bool HasOutput => Attitude is not null && LastInputS - LastOutputS < OldestOutputS;

    /// <summary>For how long input has come without output.</summary>
    public double StalledS => LastInputS - Math.Max(LastOutputS, InputSinceS);

    public bool DisagreesWith(in LaneReport other)
    {
        var (own, theirs, sigma) = (Attitude!.Value, other.Attitude!.Value, SigmaRad + other.SigmaRad);
        var headingRad = Math.Abs((own * theirs.Inverse).ToVector().Z);
        return own.TiltFromRad(theirs) > TiltLimitRad + LimitSigmas * Math.Max(sigma.X, sigma.Y)
            || headingRad > HeadingLimitRad + LimitSigmas * sigma.Z;
    }
}
