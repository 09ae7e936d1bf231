using ReliabOnboard.Monitoring.Geometry;
using static ReliabOnboard.Monitoring.Navigation.ErrorState;

namespace ReliabOnboard.Monitoring.Navigation;

/// <summary>
/// Holds the tilt when nothing else does, on the grounds that no aircraft accelerates one way for long. That says nothing of
/// where the aircraft is, so it leaves velocity and position alone and their uncertainty keeps growing.
/// </summary>
internal struct GravityAiding
{
    private const double WindowS = 0.45;

    // Horizontal acceleration as if it were white noise: little on a bench, much in flight, and most in a turn.
    private const double RestingMps2RootS = 0.1;
    private const double FlyingMps2RootS = 1.5;
    private const double TurningMps2RootSPerRadPerS = 20;
    private const double RestingRateRadPerS = 0.02;
    private const double RestingShakeMps2 = 0.15;

    // Averaged over this time, even a steep turn's force is within 70° of the vertical.
    private const double LostWindowS = 5;
    private const double LostCosine = 0.34;

    private const int Correctable = 0b11 << Attitude | 0b111 << GyroBias;

    private InertialStep _window;
    private int _steps;
    private Vec3 _meanForce;

    /// <summary>The attitude is so far out that small corrections cannot bring it back.</summary>
    public readonly bool IsLost =>
        -_meanForce.Z < LostCosine * _meanForce.Length && _meanForce.Length > Atmosphere.GravityMps2 / 2;

    public void Add(Estimate estimate, in InertialStep step, bool needed)
    {
        _meanForce += (step.ImpulseMps - _meanForce * step.DurationS) / LostWindowS;
        _window.DurationS += step.DurationS;
        _window.ImpulseMps += step.ImpulseMps;
        _window.TurnRad += step.TurnRad;
        _window.VelocityVariance += step.VelocityVariance;
        _steps++;
        if (_window.DurationS < WindowS)
        {
            return;
        }

        if (needed)
        {
            Fuse(estimate);
        }

        (_window, _steps) = (default, 0);
    }

    private readonly void Fuse(Estimate estimate)
    {
        var dt = _window.DurationS;
        var force = _window.ImpulseMps / dt;
        var rate = _window.TurnRad.Length / dt;
        var resting = rate < RestingRateRadPerS && _window.VelocityVariance * _steps < Math.Pow(RestingShakeMps2 * dt, 2);
        var density = resting
            ? RestingMps2RootS
            : FlyingMps2RootS + TurningMps2RootSPerRadPerS * Math.Abs(_window.TurnRad.Z) / dt;
        var variance = density * density / dt;
        var toBody = estimate.State.Attitude.Inverse;
        var (north, east) = (toBody.Rotate(new Vec3(1, 0, 0)), toBody.Rotate(new Vec3(0, 1, 0)));
        estimate.Fuse(-force.X, variance, Correctable, new(Attitude + 1, -Atmosphere.GravityMps2),
            new(AccelBias, -north.X), new(AccelBias + 1, -north.Y), new(AccelBias + 2, -north.Z));
        estimate.Fuse(-force.Y, variance, Correctable, new(Attitude, Atmosphere.GravityMps2),
            new(AccelBias, -east.X), new(AccelBias + 1, -east.Y), new(AccelBias + 2, -east.Z));
        estimate.Correct();
    }
}
