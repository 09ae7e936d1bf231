using ReliabOnboard.Monitoring.Geometry;
using static ReliabOnboard.Monitoring.Navigation.ErrorState;

namespace ReliabOnboard.Monitoring.Navigation;

/// <summary>Finds the first tilt from the specific force, averaged in a frame that the gyros hold still.</summary>
internal struct Alignment
{
    /// <summary>What is known of an aircraft's velocity with no measurement at all.</summary>
    public const double UnknownVelocityMps = 15;

    // Long enough to average vibration out, and short enough that a restarted lane is soon back.
    private const double DurationS = 0.5;

    // An aircraft that shakes or turns may be accelerating too, which looks like tilt.
    private const double RestingTiltRad = 0.05;
    private const double FlyingTiltRad = 0.3;
    private const double TiltRadPerMps2 = 0.3;
    private const double TiltRadPerRadPerS = 2;

    private double? _startS;
    private double _lastS;
    private int _count;
    private Rotation _turned;
    private Vec3 _forceSum;
    private double _forceSquares;
    private double _rateSum;

    /// <returns>Whether the estimate has now been started.</returns>
    public bool Add(Estimate estimate, double timeS, Vec3 gyroRadPerS, Vec3 accelMps2)
    {
        _turned = _startS is null ? Rotation.Identity : _turned * Rotation.About(gyroRadPerS * (timeS - _lastS));
        _lastS = timeS;
        _count++;
        _forceSum += _turned.Rotate(accelMps2);
        _forceSquares += accelMps2.LengthSquared;
        _rateSum += gyroRadPerS.Length;
        if (timeS - (_startS ??= timeS) < DurationS)
        {
            return false;
        }

        var force = _turned.Inverse.Rotate(_forceSum / _count);
        var shakeMps2 = Math.Sqrt(Math.Max(0, _forceSquares / _count - force.LengthSquared));
        var doubt = TiltRadPerMps2 * (shakeMps2 + Math.Abs(force.Length - Atmosphere.GravityMps2))
            + TiltRadPerRadPerS * _rateSum / _count;
        estimate.State = new NominalState
        {
            Attitude = Rotation.FromEuler(Math.Atan2(-force.Y, -force.Z), Math.Atan2(force.X, double.Hypot(force.Y, force.Z)), 0),
        };
        estimate.Covariance.Reset(0, RestingTiltRad, Count);
        estimate.Covariance.Reset(Attitude, Math.Clamp(doubt, RestingTiltRad, FlyingTiltRad), 2);
        estimate.Covariance.Reset(Velocity, UnknownVelocityMps, 3);
        estimate.ForgetBiases();
        return true;
    }
}
