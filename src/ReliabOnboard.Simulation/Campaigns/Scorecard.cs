using ReliabOnboard.Simulation.Baseline;

namespace ReliabOnboard.Simulation.Campaigns;

/// <summary>The results from one kind of flight: simulated, or the user's logs.</summary>
/// <param name="unfaulted">The flights over which alarms are counted.</param>
internal sealed class Scorecard(
    IReadOnlyList<FaultCase> cases, IReadOnlyList<TrialResult> results, IReadOnlyList<Survey> unfaulted)
{
    public IReadOnlyList<ScoreRow> Rows { get; } =
        [.. cases.Select(row => new ScoreRow(row, [.. results.Where(result => result.Case == row)]))];

    public int Flights { get; } = unfaulted.Count;

    public double FlightHours { get; } = unfaulted.Sum(survey => survey.AirborneS) / 3600;

    public Alarms OurAlarms { get; } = new(unfaulted, survey => survey.Ours);

    public Alarms Px4Alarms { get; } = new(unfaulted, survey => survey.Px4);

    /// <summary>Empty for simulated flights.</summary>
    public IReadOnlyList<LinkScore> Links { get; init; } = [];
}

/// <summary>Our alarms in the same flights over one poorer link.</summary>
internal sealed class LinkScore(LinkVariant link, IReadOnlyList<Survey> flights)
{
    public LinkVariant Link => link;

    public double FlightHours { get; } = flights.Sum(survey => survey.AirborneS) / 3600;

    public Alarms Alarms { get; } = new(flights, survey => survey.Ours);
}

internal sealed class ScoreRow(FaultCase faultCase, IReadOnlyList<TrialResult> trials)
{
    public FaultCase Case => faultCase;

    public IReadOnlyList<TrialResult> Trials => trials;

    public Score Ours { get; } = new([.. trials.Select(trial => trial.Ours)]);

    /// <summary>Null where the baseline has no rule for the sensor.</summary>
    public Score? Px4 { get; } = Px4Baseline.Covers(faultCase.Sensor) ? new([.. trials.Select(trial => trial.Px4)]) : null;
}

/// <summary>One detector on one case.</summary>
internal sealed class Score(IReadOnlyList<Outcome> outcomes)
{
    public Detection Failed { get; } =
        new([.. outcomes.Select(outcome => outcome.FailedAfterS).OfType<double>()], outcomes.Count);

    /// <summary>Suspect or failed.</summary>
    public Detection Suspect { get; } =
        new([.. outcomes.Select(outcome => outcome.SuspectAfterS).OfType<double>()], outcomes.Count);

    public Bounded WrongSensor { get; } =
        Bounded.Proportion(outcomes.Count(outcome => outcome.Wrong is not null), outcomes.Count);
}

/// <summary>Delays are of the faults that were detected.</summary>
internal sealed class Detection(IReadOnlyList<double> delaysS, int trials)
{
    public Bounded Rate { get; } = Bounded.Proportion(delaysS.Count, trials);

    public Bounded MedianDelayS { get; } = Bounded.Quantile(delaysS, 0.5);

    public Bounded P95DelayS { get; } = Bounded.Quantile(delaysS, 0.95);
}
