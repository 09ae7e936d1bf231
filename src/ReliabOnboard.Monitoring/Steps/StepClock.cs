namespace ReliabOnboard.Monitoring.Steps;

/// <summary>
/// When verdicts are reached, on the samples' own clock: at regular steps, and at further ones wherever a sample or the end of
/// a time-out may decide something.
/// </summary>
internal sealed class StepClock
{
    private const double StepsPerS = 20;

    // Just under a second, so that "at least once a second" survives the jitter of a live tick.
    private const double RiskIntervalS = 0.95 - 1e-6;

    // After this long without a sample, stale risk has said all it can, and a log's pause is skipped.
    private const long LongestGapSteps = 600 * (long)StepsPerS;

    private double _regularStepS = double.NegativeInfinity;
    private double _extraStepS = double.PositiveInfinity;

    /// <summary>The time of the newest input.</summary>
    public double NowS { get; private set; } = double.NegativeInfinity;

    public double NextStepS => Math.Min(_regularStepS, _extraStepS);

    /// <summary>When the risk is next due, if it is given now and nothing changes.</summary>
    public static double RiskDueAfter(double nowS) => (Math.Floor(nowS * StepsPerS + 1e-6) / StepsPerS) + RiskIntervalS;

    /// <summary>Asks for a step at the present time, once all its samples have come.</summary>
    public void StepSoon() => _extraStepS = NowS;

    /// <param name="step">Takes the step at a time, and gives the next time at which something may fall due.</param>
    public void AdvanceTo(double timeS, Func<double, double> step)
    {
        var steps = double.IsFinite(_regularStepS) ? 0 : LongestGapSteps;
        for (; NextStepS < timeS && steps < LongestGapSteps; steps++)
        {
            var stepS = NextStepS;
            _extraStepS = step(stepS);
            _regularStepS = stepS < _regularStepS ? _regularStepS : Math.Round(stepS * StepsPerS + 1) / StepsPerS;
        }

        if (NextStepS < timeS)
        {
            (_regularStepS, _extraStepS) = (Math.Floor(timeS * StepsPerS + 1 - 1e-6) / StepsPerS, double.PositiveInfinity);
        }

        NowS = timeS;
    }
}
