using ReliabOnboard.Monitoring.Geometry;
using static ReliabOnboard.Monitoring.Navigation.ErrorState;

namespace ReliabOnboard.Monitoring.Navigation;

/// <summary>What the IMU felt between two steps of the covariance.</summary>
internal struct InertialStep
{
    public double DurationS;

    /// <summary>The integral of specific force, north, east and down.</summary>
    public Vec3 ImpulseMps;

    /// <summary>The integral of the body rates.</summary>
    public Vec3 TurnRad;
    public double AngleVariance;
    public double VelocityVariance;
}

/// <summary>Integrates the IMU at its own rate, and moves the covariance on about ten times a second.</summary>
internal struct Strapdown(Vec3 gyroRadPerS, Vec3 accelMps2, Rotation attitude)
{
    // Errors change over seconds. Just under 0.1 s, so that rounding in timestamps does not add a sample.
    private const double CovarianceStepS = 0.095;

    // Horizontal acceleration counts half when it stands this far out of its noise.
    private const double CredibleSigmas = 3;

    // What the aircraft may do unseen between samples.
    private const double UnseenAngularAccelRadPerS2 = 0.1;
    private const double UnseenJerkMps3 = 0.5;

    // Scale errors add up for as long as a manoeuvre lasts.
    private const double ManoeuvreS = 2;

    private static readonly Vec3 Gravity = new(0, 0, Atmosphere.GravityMps2);

    private SamplingNoise _gyro = new(gyroRadPerS);
    private SamplingNoise _accel = new(accelMps2);
    private Rotation _attitudeAtStep = attitude;
    private InertialStep _step;
    private VelocityHistory _history;

    public Vec3 RateRadPerS { get; private set; }

    /// <summary>Over the last step of the covariance, so mostly free of vibration.</summary>
    public Vec3 AccelerationMps2 { get; private set; }

    /// <summary>The velocity gained since the start by the IMU alone, without corrections.</summary>
    public Vec3 GainedMps { get; private set; }

    /// <returns>Whether the covariance moved on, over <paramref name="finished"/>.</returns>
    public bool Advance(Estimate estimate, double timeS, double dt, Vec3 gyro, Vec3 accel, out InertialStep finished)
    {
        ref var state = ref estimate.State;
        RateRadPerS = gyro - state.GyroBiasRadPerS;
        var turn = ((gyro + _gyro.Last) * 0.5 - state.GyroBiasRadPerS) * dt;
        var before = state.Attitude.Rotate(_accel.Last - state.AccelBiasMps2);
        state.Attitude *= Rotation.About(turn);
        var impulse = (before + state.Attitude.Rotate(accel - state.AccelBiasMps2)) * (dt / 2);
        var gained = impulse + Gravity * dt;
        state.PositionM += (state.VelocityMps + gained * 0.5) * dt;
        state.VelocityMps += gained;
        GainedMps += gained;

        _step.DurationS += dt;
        _step.ImpulseMps += impulse;
        _step.TurnRad += turn;
        _step.AngleVariance += _gyro.Step(gyro, dt, UnseenAngularAccelRadPerS2);
        _step.VelocityVariance += _accel.Step(accel, dt, UnseenJerkMps3);
        finished = _step;
        if (_step.DurationS < CovarianceStepS)
        {
            return false;
        }

        state.Attitude = state.Attitude.Normalized();
        AccelerationMps2 = _step.ImpulseMps / _step.DurationS + Gravity;
        _history.Add(timeS, GainedMps);
        PropagateCovariance(estimate);
        (_step, _attitudeAtStep) = (default, state.Attitude);
        return true;
    }

    /// <summary><see cref="GainedMps"/> at a time shortly before or after the newest sample.</summary>
    public readonly Vec3 GainedAt(double timeS, double nowS) =>
        timeS >= nowS ? GainedMps + AccelerationMps2 * (timeS - nowS) : _history.At(timeS, nowS, GainedMps);

    private static double Square(double value) => value * value;

    private static void AddBlock(Covariance covariance, int to, int from, ReadOnlySpan<Vec3> columns, double factor)
    {
        for (var column = 0; column < 3; column++)
        {
            covariance.AddRow(to, from + column, columns[column].X * factor);
            covariance.AddRow(to + 1, from + column, columns[column].Y * factor);
            covariance.AddRow(to + 2, from + column, columns[column].Z * factor);
        }
    }

    private readonly void PropagateCovariance(Estimate estimate)
    {
        var (covariance, options, dt) = (estimate.Covariance, estimate.Options, _step.DurationS);
        var midway = _attitudeAtStep * Rotation.About(_step.TurnRad * 0.5);
        ReadOnlySpan<Vec3> bodyAxes = [midway.Rotate(new(1, 0, 0)), midway.Rotate(new(0, 1, 0)), midway.Rotate(new(0, 0, 1))];
        var tiltVariance = covariance[Attitude, Attitude] + covariance[Attitude + 1, Attitude + 1];
        var (headingVariance, impulse) = (covariance[Heading, Heading], CredibleImpulse(tiltVariance));
        ApplyTransition(covariance, bodyAxes, impulse);
        covariance.Transpose();
        ApplyTransition(covariance, bodyAxes, impulse);

        var scaleVariance = Square(options.ImuScaleError) * ManoeuvreS;
        var angle = _step.AngleVariance
            + Square(options.GyroNoiseRadPerRootS) * dt + scaleVariance * _step.TurnRad.LengthSquared / dt;
        var velocity = _step.VelocityVariance
            + (Square(options.AccelNoiseMpsPerRootS) + scaleVariance * AccelerationMps2.LengthSquared) * dt;

        // With no heading, horizontal acceleration could point anywhere. And what was doubted may be real after all.
        var level = AccelerationMps2 with { Z = 0 };
        var doubted = (_step.ImpulseMps - impulse).LengthSquared;
        var misdirected = estimate.State.HeadingKnown ? 0 : level.LengthSquared * ManoeuvreS * dt;
        for (var axis = 0; axis < 3; axis++)
        {
            covariance.AddNoise(Attitude + axis, angle);
            covariance.AddNoise(
                Velocity + axis, velocity + (axis < 2 ? misdirected + doubted * headingVariance : doubted * tiltVariance));
            covariance.AddNoise(Position + axis, velocity * dt * dt / 3);
            covariance.AddNoise(GyroBias + axis, Square(options.GyroBiasWalkRadPerSPerRootS) * dt);
            covariance.AddNoise(AccelBias + axis, Square(options.AccelBiasWalkMps2PerRootS) * dt);
        }
    }

    // Horizontal acceleration is what reveals the heading. In a hover, all that the filter sees of it is vibration and its own
    // tilt error, from which it would grow sure of a wrong heading.
    private readonly Vec3 CredibleImpulse(double tiltVariance)
    {
        var level = _step.ImpulseMps with { Z = 0 };
        var doubt = CredibleSigmas * CredibleSigmas * (2 * _step.VelocityVariance + tiltVariance * Square(_step.ImpulseMps.Z));
        return (level * (level.LengthSquared / (level.LengthSquared + doubt))) with { Z = _step.ImpulseMps.Z };
    }

    // Half steps either side of the velocity's step make the transition accurate to second order, which slow IMUs need.
    private readonly void ApplyTransition(Covariance covariance, ReadOnlySpan<Vec3> bodyAxes, Vec3 impulse)
    {
        ApplyHalfStep(covariance, bodyAxes);
        for (var axis = 0; axis < 3; axis++)
        {
            var (next, last) = ((axis + 1) % 3, (axis + 2) % 3);
            covariance.AddRow(Velocity + axis, Attitude + next, impulse[last]);
            covariance.AddRow(Velocity + axis, Attitude + last, -impulse[next]);
        }

        AddBlock(covariance, Velocity, AccelBias, bodyAxes, -_step.DurationS);
        ApplyHalfStep(covariance, bodyAxes);
    }

    private readonly void ApplyHalfStep(Covariance covariance, ReadOnlySpan<Vec3> bodyAxes)
    {
        AddBlock(covariance, Attitude, GyroBias, bodyAxes, -_step.DurationS / 2);
        for (var axis = 0; axis < 3; axis++)
        {
            covariance.AddRow(Position + axis, Velocity + axis, _step.DurationS / 2);
        }
    }
}
