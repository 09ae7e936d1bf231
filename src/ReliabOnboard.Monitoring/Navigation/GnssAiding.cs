using ReliabOnboard.Monitoring.Geometry;
using ReliabOnboard.Monitoring.Samples;
using static ReliabOnboard.Monitoring.Navigation.ErrorState;

namespace ReliabOnboard.Monitoring.Navigation;

/// <summary>The estimate carried back, or on, to the instant that a fix describes.</summary>
/// <param name="AheadS">That instant less the estimate's time: negative unless the IMU is slow.</param>
internal readonly record struct FixInstant(double AheadS, Vec3 PositionM, Vec3 VelocityMps, Vec3 AccelerationMps2);

/// <summary>GNSS position, altitude and velocity, each gated on its own so that a jump in one does not cost the others.</summary>
internal struct GnssAiding
{
    private const double IntervalS = 0.09;
    private const double WanderMemoryS = 100;

    // Satellites are only ever above the receiver.
    private const double VerticalFactor = 2;

    // After this long the inertial position is too far out for a linear correction.
    private const double OutageS = 30;

    // The tangent plane is moved along before the Earth's curvature shows.
    private const double AnchorRangeM = 300;

    // Any value far above the real doubt does: the first reading settles it.
    private const double UnknownM = 100;

    // Velocity is refused for long only when the attitude has gone astray.
    private const double AstrayRad = 0.3;
    private const double FastestMps = 500;
    private const double HighestM = 50_000;

    private GeoPoint _anchor;
    private double? _lastS;
    private bool _hasAltitude;
    private Gate _horizontalGate;
    private Gate _altitudeGate;
    private Gate _velocityGate;

    /// <summary>When a position or a velocity was last accepted; either holds the tilt.</summary>
    public double? AidedS { get; private set; }

    // A receiver that knows nothing reports 0° N 0° E.
    public static bool IsUsable(in GnssReading reading) =>
        reading.HasFix && Math.Abs(reading.LatitudeDeg) < 90 && Math.Abs(reading.LongitudeDeg) <= 360
        && (reading.LatitudeDeg, reading.LongitudeDeg) != (0, 0)
        && !(Math.Abs(reading.AltitudeM) > HighestM || Math.Abs(reading.VelocityNedMps.X) > FastestMps
            || Math.Abs(reading.VelocityNedMps.Y) > FastestMps || Math.Abs(reading.VelocityNedMps.Z) > FastestMps);

    public static void Drift(Estimate estimate, double dt)
    {
        var kept = 1 / (1 + dt / WanderMemoryS);
        estimate.State.GnssWanderM *= kept;
        for (var axis = 0; axis < 3; axis++)
        {
            estimate.Covariance.Scale(GnssWander + axis, kept);
            estimate.Covariance.AddNoise(GnssWander + axis, Square(WanderM(estimate, axis)) * (1 - kept * kept));
        }
    }

    public readonly GeoPoint Locate(Vec3 positionM) =>
        _lastS is null ? new GeoPoint(double.NaN, double.NaN, -positionM.Z) : _anchor.Moved(positionM);

    /// <summary>For any receiver: its wander need not be that of the one being fused.</summary>
    public readonly GnssInnovation Innovate(Estimate estimate, in FixInstant at, in GnssReading reading) =>
        _lastS is null
            ? default
            : Innovate(estimate, at, PositionResidual(estimate, at, reading), reading.VelocityNedMps - at.VelocityMps, 1);

    public UpdateResult Update(Estimate estimate, double timeS, in FixInstant at, in GnssReading reading)
    {
        if (timeS - _lastS < IntervalS)
        {
            return default;
        }

        var fresh = !(timeS - _lastS < OutageS);
        _anchor = _lastS is null ? new GeoPoint(reading.LatitudeDeg, reading.LongitudeDeg, 0) : _anchor;
        _lastS = timeS;
        var (position, velocity) = (PositionResidual(estimate, at, reading), reading.VelocityNedMps - at.VelocityMps);
        var innovation = Innovate(estimate, at, position, velocity, 0);
        var started = new UpdateResult(UpdateStatus.Started);
        var horizontal = fresh ? started : _horizontalGate.Judge(timeS, innovation.HorizontalSigmas, estimate.Options);
        var altitude = !double.IsFinite(position.Z) ? default
            : _hasAltitude ? _altitudeGate.Judge(timeS, innovation.Down.Sigmas, estimate.Options) : started;
        var speed = !innovation.VelocityNorth.IsKnown ? default
            : fresh ? started : _velocityGate.Judge(timeS, innovation.VelocitySigmas, estimate.Options);

        if (speed.Status == UpdateStatus.Recovered
            || (horizontal.Status == UpdateStatus.Recovered && speed.Status == UpdateStatus.Skipped))
        {
            estimate.Covariance.Reset(Attitude, AstrayRad, 3);
            estimate.Covariance.Reset(Velocity, Alignment.UnknownVelocityMps, 3);
            estimate.ForgetBiases();
        }

        // Restarts come first: a state that is about to be replaced must not be corrected as well.
        position -= RestartPosition(estimate, position, horizontal.Status, altitude.Status);
        for (var axis = 0; axis < 3; axis++)
        {
            if (!IsRefused(speed.Status))
            {
                if (speed.Status == UpdateStatus.Started && double.IsFinite(velocity[axis]))
                {
                    estimate.Covariance.Reset(Velocity + axis, FastestMps);
                }

                estimate.Fuse(velocity[axis], VelocityNoise(estimate, at, axis), All, new Term(Velocity + axis));
            }
        }

        for (var axis = 0; axis < 3; axis++)
        {
            if (!IsRefused((axis < 2 ? horizontal : altitude).Status))
            {
                // The residual was taken before the velocity was corrected; Fuse allows for that.
                estimate.Fuse(position[axis], PositionNoise(estimate, at, axis), All,
                    new(Position + axis), new(Velocity + axis, at.AheadS), new(GnssWander + axis));
            }
        }

        estimate.Correct();
        AidedS = IsRefused(horizontal.Status) && IsRefused(speed.Status) ? AidedS : timeS;
        MoveAnchor(estimate);
        return horizontal.WorstOf(altitude).WorstOf(speed);
    }

    private static bool IsRefused(UpdateStatus status) => status is UpdateStatus.Gated or UpdateStatus.Skipped;

    private static double Square(double value) => value * value;

    private static double WanderM(Estimate estimate, int axis) => estimate.Options.GnssWanderM * (axis < 2 ? 1 : VerticalFactor);

    private static double PositionNoise(Estimate estimate, in FixInstant at, int axis) =>
        Square(estimate.Options.GnssNoiseM * (axis < 2 ? 1 : VerticalFactor))
            + Square(at.VelocityMps[axis] * estimate.Options.GnssDelayErrorS);

    private static double VelocityNoise(Estimate estimate, in FixInstant at, int axis) =>
        Square(estimate.Options.GnssVelocityNoiseMps * (axis < 2 ? 1 : VerticalFactor))
        + at.AccelerationMps2.LengthSquared * Square(estimate.Options.GnssDelayErrorS)
        + Square(NavigationFilter.UnseenAccelMps2 * Math.Max(0, at.AheadS));

    private static Innovation PositionInnovation(
        Estimate estimate, in FixInstant at, Vec3 residual, int axis, double ownWander) =>
        estimate.Innovate(residual[axis], PositionNoise(estimate, at, axis) + ownWander * Square(WanderM(estimate, axis)),
            new(Position + axis), new(Velocity + axis, at.AheadS), new(GnssWander + axis));

    private static Innovation VelocityInnovation(Estimate estimate, in FixInstant at, Vec3 residual, int axis) =>
        estimate.Innovate(residual[axis], VelocityNoise(estimate, at, axis), new Term(Velocity + axis));

    private readonly GnssInnovation Innovate(
        Estimate estimate, in FixInstant at, Vec3 position, Vec3 velocity, double ownWander) => new(
        PositionInnovation(estimate, at, position, 0, ownWander),
        PositionInnovation(estimate, at, position, 1, ownWander),
        _hasAltitude ? PositionInnovation(estimate, at, position, 2, ownWander) : default,
        VelocityInnovation(estimate, at, velocity, 0),
        VelocityInnovation(estimate, at, velocity, 1),
        VelocityInnovation(estimate, at, velocity, 2));

    private readonly Vec3 PositionResidual(Estimate estimate, in FixInstant at, in GnssReading reading) =>
        _anchor.OffsetTo(new GeoPoint(reading.LatitudeDeg, reading.LongitudeDeg, reading.AltitudeM)) - at.PositionM
            - estimate.State.GnssWanderM;

    /// <returns>How far the position was moved.</returns>
    private Vec3 RestartPosition(Estimate estimate, Vec3 residual, UpdateStatus horizontal, UpdateStatus altitude)
    {
        var moved = Vec3.Zero;
        if (horizontal is UpdateStatus.Started or UpdateStatus.Recovered)
        {
            moved = residual with { Z = 0 };
            estimate.Covariance.Reset(Position, UnknownM, 2);
            estimate.Covariance.Reset(GnssWander, WanderM(estimate, 0), 2);
        }

        if (altitude is UpdateStatus.Started or UpdateStatus.Recovered)
        {
            // The barometer's offset moves along, and is learnt again.
            moved = moved with { Z = residual.Z };
            estimate.State.BaroOffsetM += residual.Z;
            estimate.State.AltitudeKnown = _hasAltitude = true;
            estimate.Covariance.Reset(Down, UnknownM);
            estimate.Covariance.Reset(BaroOffset, UnknownM);
            estimate.Covariance.Reset(GnssWander + 2, WanderM(estimate, 2));
        }

        estimate.State.PositionM += moved;
        return moved;
    }

    private void MoveAnchor(Estimate estimate)
    {
        var horizontal = estimate.State.PositionM with { Z = 0 };
        if (horizontal.LengthSquared > AnchorRangeM * AnchorRangeM)
        {
            _anchor = _anchor.Moved(horizontal);
            estimate.State.PositionM -= horizontal;
        }
    }
}
