using ReliabOnboard.Monitoring.Geometry;
using static ReliabOnboard.Monitoring.Navigation.ErrorState;

namespace ReliabOnboard.Monitoring.Navigation;

/// <summary>Pressure altitude, with an offset from true altitude that drifts.</summary>
internal struct BaroAiding
{
    // Faster readings share their errors, so they would add confidence and no information.
    private const double IntervalS = 0.09;

    // Air that is 10 K off the standard atmosphere stretches a climb by this much, over climbs of about ten seconds.
    private const double ScaleError = 0.035;
    private const double ClimbS = 10;

    // Any value far above the real doubt does: the first reading settles it.
    private const double UnknownM = 100;

    // Propeller wash can be worse than assumed. Scatter is learnt over this many readings, and no one reading counts for much.
    private const double ScatterReadings = 20;
    private const double MostScatterRatio = 9;

    private double? _lastS;
    private double _lastResidualM;
    private double _scatterM2;
    private Gate _gate;

    /// <summary>Pressures from 16 km up to well below sea level.</summary>
    public static bool IsUsable(double pressurePa) => pressurePa is > 10_000 and < 120_000;

    public static void Drift(Estimate estimate, double dt) => estimate.Covariance.AddNoise(
        BaroOffset, (Math.Pow(estimate.Options.BaroWalkMPerRootS, 2)
            + Math.Pow(ScaleError * estimate.State.VelocityMps.Z, 2) * ClimbS) * dt);

    /// <param name="aheadS">How much newer the reading is than the estimate.</param>
    public readonly Innovation Innovate(Estimate estimate, double aheadS, double pressurePa) => _lastS is null
        ? default
        : estimate.Innovate(Residual(estimate, aheadS, pressurePa), Noise(estimate, aheadS), new(Down, -1),
            new(Velocity + 2, -aheadS), new(BaroOffset));

    public UpdateResult Update(Estimate estimate, double timeS, double aheadS, double pressurePa)
    {
        if (timeS - _lastS < IntervalS)
        {
            return default;
        }

        var innovation = Innovate(estimate, aheadS, pressurePa);
        var result = _lastS is null
            ? new UpdateResult(UpdateStatus.Started)
            : _gate.Judge(timeS, innovation.Sigmas, estimate.Options);
        _lastS = timeS;
        LearnScatter(estimate, innovation.Residual);
        if (result.Status == UpdateStatus.Gated)
        {
            return result;
        }

        if (result.Status != UpdateStatus.Fused)
        {
            Start(estimate, Residual(estimate, aheadS, pressurePa), result.Status);
        }

        var residual = result.Status == UpdateStatus.Fused ? innovation.Residual : 0;
        estimate.Fuse(residual, Noise(estimate, aheadS), All, new(Down, -1), new(Velocity + 2, -aheadS), new(BaroOffset));
        estimate.Correct();
        return result;
    }

    private static void Start(Estimate estimate, double residualM, UpdateStatus status)
    {
        if (estimate.State.AltitudeKnown && status == UpdateStatus.Started)
        {
            estimate.State.BaroOffsetM += residualM;
            estimate.Covariance.Reset(BaroOffset, UnknownM);
            return;
        }

        // After a recovery either the offset or the altitude may be what was wrong; GNSS, if there is any, will say which.
        estimate.State.PositionM -= new Vec3(0, 0, residualM);
        estimate.State.AltitudeKnown = true;
        estimate.Covariance.Reset(Down, UnknownM);
        if (status == UpdateStatus.Recovered)
        {
            estimate.Covariance.Reset(BaroOffset, Math.Abs(residualM));
            estimate.Covariance.Reset(Velocity + 2, Alignment.UnknownVelocityMps);
        }
    }

    private static double Residual(Estimate estimate, double aheadS, double pressurePa) =>
        Atmosphere.PressureAltitudeM(pressurePa) + estimate.State.PositionM.Z + estimate.State.VelocityMps.Z * aheadS
            - estimate.State.BaroOffsetM;

    // From successive differences, so that a step or a drift is not mistaken for noise.
    private void LearnScatter(Estimate estimate, double residualM)
    {
        var squared = Math.Min(Math.Pow(residualM - _lastResidualM, 2) / 2, MostScatterRatio * Noise(estimate, 0));
        (_scatterM2, _lastResidualM) = (_scatterM2 + (squared - _scatterM2) / ScatterReadings, residualM);
    }

    private readonly double Noise(Estimate estimate, double aheadS)
    {
        var unseenM = NavigationFilter.UnseenAccelMps2 * aheadS * aheadS / 2;
        return Math.Max(_scatterM2, estimate.Options.BaroNoiseM * estimate.Options.BaroNoiseM) + unseenM * unseenM;
    }
}
