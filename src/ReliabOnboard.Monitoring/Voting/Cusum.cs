using ReliabOnboard.Monitoring.Kinds;

namespace ReliabOnboard.Monitoring.Voting;

/// <summary>Page's one-sided cumulative sum test on standardised residuals.</summary>
internal struct Cusum
{
    /// <summary>Tuned for a shift of one standard deviation.</summary>
    public const double Reference = 0.5;

    /// <summary>
    /// The false-alarm design point: 200 hours of tenth-of-a-second epochs between alarms, for Gaussian residuals of a pair
    /// that sits at the very edge of its tolerance. One standard deviation inside it, the interval is over 10¹⁵ hours.
    /// </summary>
    public const double DesignEpochs = 200 * 36_000;

    public static readonly double Threshold = ThresholdFor(DesignEpochs);

    // Evidence is kept a little above the threshold and no more, so that it clears soon after the fault does.
    private const double Ceiling = 1.15;

    public double Sum { get; private set; }

    /// <summary>Raised at the threshold, and cleared only at zero.</summary>
    public bool IsAlarm { get; private set; }

    /// <summary>When the sum was last zero: the likeliest start of the shift.</summary>
    public double OnsetS { get; private set; }

    /// <summary>Siegmund's approximation of the average run length, solved for the threshold.</summary>
    public static double ThresholdFor(double epochs) => Math.Log(2 * Reference * Reference * epochs) / (2 * Reference) - 1.166;

    /// <param name="greatestStep">Real residuals have heavy tails, so no single epoch may count for more.</param>
    /// <param name="waitS">How long a shift must have lasted, whatever the sum.</param>
    public void Add(double timeS, double residual, double greatestStep, double waitS = 0)
    {
        OnsetS = Sum == 0 ? timeS : OnsetS;
        Sum = Math.Clamp(Sum + Math.Clamp(residual - Reference, -greatestStep, greatestStep), 0, Ceiling * Threshold);
        IsAlarm = (Sum >= Threshold && timeS - OnsetS >= waitS) || (IsAlarm && Sum > 0);
    }
}
