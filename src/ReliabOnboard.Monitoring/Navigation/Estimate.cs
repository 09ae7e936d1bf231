using ReliabOnboard.Monitoring.Geometry;
using static ReliabOnboard.Monitoring.Navigation.ErrorState;

namespace ReliabOnboard.Monitoring.Navigation;

/// <summary>The filter's best guess at everything in <see cref="ErrorState"/>.</summary>
internal struct NominalState
{
    public Rotation Attitude;
    public Vec3 VelocityMps;

    /// <summary>North and east of the GNSS anchor, and down from sea level.</summary>
    public Vec3 PositionM;
    public Vec3 GyroBiasRadPerS;
    public Vec3 AccelBiasMps2;
    public Vec3 GnssWanderM;

    /// <summary>Pressure altitude less true altitude.</summary>
    public double BaroOffsetM;

    /// <summary>The bearing of the measured magnetic field from true north.</summary>
    public double MagOffsetRad;
    public bool HeadingKnown;
    public bool AltitudeKnown;
}

/// <summary>The nominal state and its covariance, and the one way in which measurements change them.</summary>
internal sealed class Estimate(NavigationOptions options)
{
    // Beyond these a sensor is broken, and an estimate is more likely divergence than bias.
    private const double MaxGyroBiasRadPerS = 0.2;
    private const double MaxAccelBiasMps2 = 3;

    private const int HeadingAndItsBias = 1 << Heading | 1 << GyroBias + 2;

    private readonly double[] _error = new double[Count];
    private NominalState _state;

    public NavigationOptions Options { get; } = options;

    public Covariance Covariance { get; } = new();

    public ref NominalState State => ref _state;

    public Innovation Innovate(double residual, double noiseVariance, params ReadOnlySpan<Term> terms) =>
        new(residual, Covariance.VarianceOf(terms) + noiseVariance);

    /// <summary>Several scalars may be fused, all with residuals from the same state, before one <see cref="Correct"/>.</summary>
    public void Fuse(double residual, double noiseVariance, int correctable, params ReadOnlySpan<Term> terms)
    {
        if (!double.IsFinite(residual))
        {
            return;
        }

        foreach (var term in terms)
        {
            residual -= term.Weight * _error[term.State];
        }

        // While the heading could be anything, a linear model of its error would only teach the vertical gyro a false bias.
        var gain = Covariance.Update(terms, noiseVariance, _state.HeadingKnown ? correctable : correctable & ~HeadingAndItsBias);
        for (var state = 0; state < Count; state++)
        {
            _error[state] += gain[state] * residual;
        }
    }

    /// <summary>Moves the estimated errors into the nominal state.</summary>
    public void Correct()
    {
        _state.Attitude = (Rotation.About(ErrorAt(Attitude)) * _state.Attitude).Normalized();
        _state.VelocityMps += ErrorAt(Velocity);
        _state.PositionM += ErrorAt(Position);
        _state.GyroBiasRadPerS = Limited(_state.GyroBiasRadPerS + ErrorAt(GyroBias), MaxGyroBiasRadPerS);
        _state.AccelBiasMps2 = Limited(_state.AccelBiasMps2 + ErrorAt(AccelBias), MaxAccelBiasMps2);
        _state.GnssWanderM += ErrorAt(GnssWander);
        _state.BaroOffsetM += _error[BaroOffset];
        _state.MagOffsetRad += _error[MagOffset];
        Array.Clear(_error);
    }

    /// <summary>Turns the estimate about the vertical, by more than a linear update could.</summary>
    public void TurnHeading(double angleRad, double sigmaRad)
    {
        _state.Attitude = Rotation.About(new Vec3(0, 0, angleRad)) * _state.Attitude;
        _state.HeadingKnown = true;
        var tilt = Covariance.Sigmas(Attitude);
        Covariance.Reset(Attitude, Math.Max(tilt.X, tilt.Y), 2);
        Covariance.Reset(Heading, sigmaRad);

        // What was learnt of the vertical gyro was learnt against the old heading.
        Covariance.Reset(GyroBias + 2, Options.GyroBiasRadPerS);
    }

    public void ForgetBiases()
    {
        _state.GyroBiasRadPerS = _state.AccelBiasMps2 = Vec3.Zero;
        Covariance.Reset(GyroBias, Options.GyroBiasRadPerS, 3);
        Covariance.Reset(AccelBias, Options.AccelBiasMps2, 3);
    }

    private static Vec3 Limited(Vec3 value, double limit) =>
        value.LengthSquared > limit * limit ? value * (limit / value.Length) : value;

    private Vec3 ErrorAt(int first) => new(_error[first], _error[first + 1], _error[first + 2]);
}
