using ReliabOnboard.Monitoring.Findings;
using ReliabOnboard.Monitoring.Geometry;

namespace ReliabOnboard.Monitoring.Referees;

/// <summary>How far a receiver's track has lately strayed from the sum of its own velocities.</summary>
internal sealed class TrackDrift
{
    public const double MemoryS = 20;

    // For about this long the velocities, summed without forgetting, still tell where the track should be.
    private const double LongestExcursionS = 30;

    // Some receivers smooth their velocity, which then trails the position by up to this, and by more in a hard turn.
    private const double VelocityLagS = 1.2;
    private const double LeastLagMargin = 1.0 / 8;
    private const double LagInTurnsS = 0.5;
    private const double UsualDriftM = 2;
    private const double DriftLastsS = 5;

    private Slope _lagS = new(VelocityLagS, LeastLagMargin);
    private Vec3 _speedUpMps;
    private Vec3 _excursionM;
    private double _excursionS = double.PositiveInfinity;

    public Vec3 ValueM { get; private set; }

    /// <summary>How much of it a velocity that trails the position may explain.</summary>
    public double ByLagM => (Math.Max(_lagS.High, -_lagS.Low) + LagInTurnsS) * _speedUpMps.Length;

    public void Forget() => (ValueM, _speedUpMps, _excursionS) = (Vec3.Zero, Vec3.Zero, double.PositiveInfinity);

    public void LimitTo(double lengthM) => ValueM *= Math.Min(1, lengthM / ValueM.Length);

    /// <param name="slipM">The last step of the track, less what the velocity says.</param>
    /// <param name="speedUpMps">The last change of velocity, on the map.</param>
    public void Add(double intervalS, Vec3 slipM, Vec3 speedUpMps, double toleranceM)
    {
        var (kept, wasWithin) = (1 - intervalS / MemoryS, ValueM.Length <= toleranceM);
        (ValueM, _speedUpMps) = (ValueM * kept + slipM, _speedUpMps * kept + speedUpMps);
        (_excursionM, _excursionS) = wasWithin ? (ValueM, 0) : (_excursionM + slipM, _excursionS + intervalS);

        // Part of a jump has been forgotten when the track comes back, which would then look like a jump the other way.
        if (_excursionS < LongestExcursionS && _excursionM.Length < ValueM.Length)
        {
            ValueM = _excursionM;
        }

        if (ValueM.Length <= toleranceM + ByLagM)
        {
            _lagS.Learn(_speedUpMps, ValueM, UsualDriftM * UsualDriftM * Math.Max(1, DriftLastsS / intervalS));
        }
    }
}
