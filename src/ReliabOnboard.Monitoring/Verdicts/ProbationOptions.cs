namespace ReliabOnboard.Monitoring.Verdicts;

internal sealed record ProbationOptions
{
    /// <summary>Dying sensors give bursts of good data that last under a second.</summary>
    public double ClearBeforeProbationS { get; init; } = 2;

    /// <summary>Long enough to span a manoeuvre, which some faults need in order to show.</summary>
    public double ProbationS { get; init; } = 10;

    /// <summary>A unit that fails a third time in one flight is intermittent, and stays out.</summary>
    public int MaxReadmissions { get; init; } = 2;
}
