using ReliabOnboard.Monitoring.Geometry;

namespace ReliabOnboard.Monitoring.Airworthiness;

/// <summary>A torque that was commanded and did not come, with the standard deviation of that in a sound aircraft.</summary>
internal readonly record struct Shortfall(double Torque, double Sigma);

/// <summary>
/// The torque that is commanded about one axis, against what the aircraft's trim, the airflow and its turning account for.
/// Torques are in units of the hover thrust at the mean arm, so no mass, size or inertia need be known.
/// </summary>
/// <param name="inertia">
/// The torque that an acceleration of 1 rad/s² takes, from the nimblest aircraft to the most sluggish.
/// </param>
/// <param name="damping">The most torque that a steady turn of 1 rad/s takes.</param>
internal sealed class TorqueBalance((double Least, double Most) inertia, double damping, Trim trim)
{
    /// <summary>Passes a stopped motor's onset, and smooths off the lag of a sound one.</summary>
    public const double QuickS = 0.12;

    /// <summary>Outlasts a gust or a manoeuvre.</summary>
    public const double SteadyS = 2;

    // The calmest real flights are no better than this; a simulator's are.
    private const double LeastQuickSigma = 0.035;
    private const double LeastSteadySigma = 0.022;

    // Until this flight has shown its own scatter, that of a gusty day, which counts for so many seconds.
    private const double UsualSigma = 0.06;
    private const double UsualCountsS = 2;

    private Smooth _commanded = new(QuickS);
    private Smooth _rate = new(QuickS);
    private Lag _steady = new(SteadyS);
    private Lag _steadyRate = new(SteadyS);
    private Lag _quickScatter = new(60);
    private Lag _steadyScatter = new(120);

    public Shortfall Quick { get; private set; }

    public Shortfall Steady { get; private set; }

    /// <param name="quick">What trim depends on, smoothed as the quick shortfall is; and likewise the steady one.</param>
    public void Step(double stepS, double commanded, double rateRadPerS, Vec3 quick, Vec3 steady)
    {
        _commanded.Add(commanded, stepS);
        _rate.Add(rateRadPerS, stepS);

        // Whatever the inertia, the aircraft cannot have needed a torque outside these bounds.
        var (nimble, sluggish, drag) = (_rate.PerS * inertia.Least, _rate.PerS * inertia.Most, _rate.Value * damping);
        var untrimmed = _commanded.Value - trim.Expected(quick);
        var needed = Math.Clamp(
            untrimmed, Math.Min(nimble, sluggish) + Math.Min(0, drag), Math.Max(nimble, sluggish) + Math.Max(0, drag));
        Quick = new(untrimmed - needed, Sigma(_quickScatter, LeastQuickSigma, trim.Variance(quick)));

        _steady.Add(_commanded.Value - _rate.PerS * Math.Sqrt(inertia.Least * inertia.Most), stepS);
        var turning = _steadyRate.Add(rateRadPerS, stepS) * damping / 3;
        Steady = new(
            _steady.Value - trim.Expected(steady),
            Sigma(_steadyScatter, LeastSteadySigma, trim.Variance(steady) + turning * turning));
    }

    /// <summary>Takes the last step for that of a sound aircraft.</summary>
    public void Learn(double stepS, Vec3 steady)
    {
        var scatter = Sigma(_steadyScatter, LeastSteadySigma, 0);
        var share = scatter * scatter / (Steady.Sigma * Steady.Sigma);
        _quickScatter.Add(Math.Pow(Quick.Torque - Steady.Torque, 2), stepS);
        _steadyScatter.Add(Steady.Torque * Steady.Torque * share, stepS);
        trim.Learn(stepS, steady, _steady.Value, scatter);
    }

    /// <summary>After a pause in which the rotors did not carry the aircraft.</summary>
    public void Resume()
    {
        _commanded.Reset();
        _rate.Reset();
        _steady.Reset();
    }

    private static double Sigma(in Lag scatter, double least, double more)
    {
        var seen = double.Lerp(UsualSigma * UsualSigma, scatter.Value, scatter.AgeS / (scatter.AgeS + UsualCountsS));
        return Math.Sqrt(Math.Max(seen, least * least) + more);
    }
}
