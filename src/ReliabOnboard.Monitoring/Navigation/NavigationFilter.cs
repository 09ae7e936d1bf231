using ReliabOnboard.Monitoring.Geometry;
using ReliabOnboard.Monitoring.Samples;
using static ReliabOnboard.Monitoring.Navigation.ErrorState;

namespace ReliabOnboard.Monitoring.Navigation;

/// <summary>
/// An error-state Kalman filter for attitude, velocity and position. Only the IMU is required, at 1 Hz or more; each other sensor
/// is used while it is given. The Update methods change the estimate, and the Innovate methods only compare a reading with it.
/// Unusable readings are skipped, and nothing allocates after construction.
/// </summary>
internal sealed class NavigationFilter(NavigationOptions? options = null)
{
    /// <summary>What the aircraft may have done since the newest IMU sample.</summary>
    public const double UnseenAccelMps2 = 2;

    /// <summary>Attitude cannot be carried across a longer pause in the IMU, so the filter aligns afresh.</summary>
    public const double LongestGapS = 2.5;

    // Far beyond the range of any IMU.
    private const double GreatestRateRadPerS = 100;
    private const double GreatestAccelMps2 = 2000;

    // For this long the gyros alone hold the tilt better than gravity does in a manoeuvre.
    private const double CoastS = 10;

    // Beyond this the inertial velocity is worse than a guess.
    private const double UselessVelocityMps = 3 * Alignment.UnknownVelocityMps;

    // Linear updates mend a smaller heading error by themselves.
    private const double HeadingTurnRad = 0.6;
    private const double MotionHeadingSigmaRad = 0.25;

    private static readonly double UnknownHeadingRad = Math.PI / Math.Sqrt(3);

    private Progress _run;

    /// <summary>False until half a second of IMU samples has come, and again after a gap or a restart.</summary>
    public bool IsAligned => _run.Aligned;

    /// <summary>The time of the newest IMU sample that was used; NaN before the first.</summary>
    public double TimeS => _run.TimeS ?? double.NaN;

    public Estimate Estimate { get; } = new(options ?? new NavigationOptions());

    /// <summary>Indexed by <see cref="ErrorState"/>.</summary>
    public Covariance Covariance => Estimate.Covariance;

    /// <summary>Meaningful only while <see cref="IsAligned"/>.</summary>
    public NavigationSolution Solution
    {
        get
        {
            ref var state = ref Estimate.State;
            var (position, attitudeSigma) = (_run.Gnss.Locate(state.PositionM), Covariance.Sigmas(Attitude));
            return new NavigationSolution(
                state.Attitude, state.AltitudeKnown ? position : position with { AltitudeM = double.NaN },
                state.HeadingKnown ? attitudeSigma : attitudeSigma with { Z = UnknownHeadingRad }, Covariance.Sigmas(Position));
        }
    }

    /// <summary>Forgets everything, and aligns again from the next IMU samples.</summary>
    public void Restart() => (_run, Estimate.State) = (default, default);

    /// <summary>
    /// Continues from where another filter is. Call <see cref="ForgetBiases"/> too if that one runs on another IMU.
    /// </summary>
    public void CopyFrom(NavigationFilter other)
    {
        (_run, Estimate.State) = (other._run, other.Estimate.State);
        Covariance.CopyFrom(other.Covariance);
    }

    /// <summary>For a change of IMU: the biases are learnt again and all else is kept.</summary>
    public void ForgetBiases() => Estimate.ForgetBiases();

    /// <summary>
    /// Moves on to this IMU sample. One that is not newer than the last, or not a plausible number, is skipped.
    /// </summary>
    public void Predict(double timeS, Vec3 gyroRadPerS, Vec3 accelMps2)
    {
        if (!(gyroRadPerS.LengthSquared < GreatestRateRadPerS * GreatestRateRadPerS
            && accelMps2.LengthSquared < GreatestAccelMps2 * GreatestAccelMps2 && double.IsFinite(timeS)))
        {
            return;
        }

        var dt = timeS - TimeS;
        if (Math.Abs(dt) > LongestGapS)
        {
            Restart();
        }
        else if (dt <= 0)
        {
            return;
        }

        _run.TimeS = timeS;
        if (!_run.Aligned)
        {
            _run.Aligned = _run.Alignment.Add(Estimate, timeS, gyroRadPerS, accelMps2);
            _run.Strapdown = new Strapdown(gyroRadPerS, accelMps2, Estimate.State.Attitude);
        }
        else if (_run.Strapdown.Advance(Estimate, timeS, dt, gyroRadPerS, accelMps2, out var step))
        {
            FinishStep(step);
        }
    }

    public UpdateResult UpdateGnss(double timeS, in GnssReading reading)
    {
        if (!IsCurrent(timeS) || !GnssAiding.IsUsable(reading))
        {
            return default;
        }

        var gainedMps = _run.Strapdown.GainedAt(timeS - Estimate.Options.GnssDelayS, TimeS);
        var known = Estimate.State.HeadingKnown;
        if (_run.Motion.Add(timeS, gainedMps, reading.VelocityNedMps, known) is { } errorRad
            && (!known || Math.Abs(errorRad) > HeadingTurnRad))
        {
            Estimate.TurnHeading(errorRad, MotionHeadingSigmaRad);
            Covariance.Reset(Velocity, Alignment.UnknownVelocityMps, 2);
            (_run.Motion, _run.Mag, _run.HeadingFromMotion) = (default, default, true);
        }

        return _run.Gnss.Update(Estimate, timeS, InstantOfFix(timeS), reading);
    }

    public UpdateResult UpdateBaro(double timeS, double pressurePa) =>
        IsCurrent(timeS) && BaroAiding.IsUsable(pressurePa)
            ? _run.Baro.Update(Estimate, timeS, timeS - TimeS, pressurePa)
            : default;

    public UpdateResult UpdateMag(double timeS, Vec3 fieldUt)
    {
        if (!IsCurrent(timeS) || !MagAiding.IsUsable(fieldUt))
        {
            return default;
        }

        var keepHeading = _run.HeadingFromMotion && Estimate.State.HeadingKnown;
        var result = _run.Mag.Update(Estimate, timeS, FieldNed(timeS, fieldUt), keepHeading);
        if (result.Status == UpdateStatus.Recovered && !keepHeading)
        {
            // Its evidence was about the heading that has just been given up.
            _run.Motion = default;
        }

        return result;
    }

    /// <summary>The position variances allow for this being another receiver than the one that is fused.</summary>
    public GnssInnovation InnovateGnss(double timeS, in GnssReading reading) =>
        IsCurrent(timeS) && GnssAiding.IsUsable(reading) ? _run.Gnss.Innovate(Estimate, InstantOfFix(timeS), reading) : default;

    /// <summary>
    /// In metres, up. Barometers differ by a constant of several metres: remove it first, against the one that is fused.
    /// </summary>
    public Innovation InnovateBaro(double timeS, double pressurePa) =>
        IsCurrent(timeS) && BaroAiding.IsUsable(pressurePa) ? _run.Baro.Innovate(Estimate, timeS - TimeS, pressurePa) : default;

    public MagInnovation InnovateMag(double timeS, Vec3 fieldUt) =>
        IsCurrent(timeS) && MagAiding.IsUsable(fieldUt) ? _run.Mag.Innovate(Estimate, FieldNed(timeS, fieldUt)) : default;

    private bool IsCurrent(double timeS) => _run.Aligned && Math.Abs(timeS - TimeS) <= LongestGapS;

    private Vec3 FieldNed(double timeS, Vec3 fieldUt) =>
        (Estimate.State.Attitude * Rotation.About(_run.Strapdown.RateRadPerS * (timeS - TimeS))).Rotate(fieldUt);

    private FixInstant InstantOfFix(double timeS)
    {
        ref var state = ref Estimate.State;
        var aheadS = timeS - Estimate.Options.GnssDelayS - TimeS;
        var change = _run.Strapdown.GainedAt(TimeS + aheadS, TimeS) - _run.Strapdown.GainedMps;
        return new FixInstant(
            aheadS, state.PositionM + (state.VelocityMps + change * 0.5) * aheadS, state.VelocityMps + change,
            _run.Strapdown.AccelerationMps2);
    }

    private void FinishStep(in InertialStep step)
    {
        GnssAiding.Drift(Estimate, step.DurationS);
        BaroAiding.Drift(Estimate, step.DurationS);
        MagAiding.Drift(Estimate, step);
        _run.Gravity.Add(Estimate, step, needed: !(TimeS - _run.Gnss.AidedS < CoastS));
        LimitUncertainty();
        if (_run.Gravity.IsLost || !Estimate.State.PositionM.IsFinite)
        {
            Restart();
        }
    }

    private void LimitUncertainty()
    {
        if (Covariance[Heading, Heading] > UnknownHeadingRad * UnknownHeadingRad)
        {
            Estimate.State.HeadingKnown = false;
            Covariance.Reset(Heading, MotionHeadingSigmaRad);
            _run.Mag = default;
        }

        for (var axis = 0; axis < 3; axis++)
        {
            if (Covariance[Velocity + axis, Velocity + axis] > UselessVelocityMps * UselessVelocityMps)
            {
                Estimate.State.VelocityMps = Estimate.State.VelocityMps.WithAxis(axis, 0);
                Covariance.Reset(Velocity + axis, Alignment.UnknownVelocityMps);
            }
        }
    }

    // All that changes outside the estimate, as one value: restarting and copying are then single assignments.
    private struct Progress
    {
        public double? TimeS;
        public bool Aligned;
        public bool HeadingFromMotion;
        public Alignment Alignment;
        public Strapdown Strapdown;
        public GravityAiding Gravity;
        public GnssAiding Gnss;
        public MotionHeading Motion;
        public BaroAiding Baro;
        public MagAiding Mag;
    }
}
