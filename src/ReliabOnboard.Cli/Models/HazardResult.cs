using ReliabOnboard.Reliability.Analysis;
using ReliabOnboard.Reliability.Hazards;
using ReliabOnboard.Reliability.Models;
using ReliabOnboard.Reliability.Solvers;

namespace ReliabOnboard.Cli.Models;

internal sealed record CurvePoint(double Hours, double Probability, double FirstPassage);

/// <summary>What was not asked for is null.</summary>
internal sealed record HazardResult(Hazard Hazard, double Probability, Passage FirstPassage)
{
    public CutSetList? CutSets { get; init; }

    /// <summary>Where components can recover: the same cut sets, by the probability that each has been complete.</summary>
    public CutSetList? Occurring { get; init; }

    /// <summary>An event without a probability. With one, only the cut sets mean anything.</summary>
    public Variable? Unquantified { get; init; }

    public Bounds? Bounds { get; init; }

    /// <summary>For a hazard with a target.</summary>
    public IReadOnlyList<string>? SingleFailures { get; init; }

    public Remedy? Remedy { get; init; }

    public IReadOnlyList<Importance>? Importances { get; init; }

    public LongRunResult? LongRun { get; init; }

    public List<CurvePoint>? Curve { get; init; }
}

/// <summary>What could not be computed is not a number.</summary>
internal sealed record LongRunResult(double SteadyState, double MeanHours, string? Approximation, bool ChangesWithTime)
{
    public static LongRunResult Of(HazardAnalysis hazard)
    {
        var (steady, mean) = (hazard.SteadyState(), hazard.MeanHours());
        var error = Math.Max(steady?.Error ?? 0, mean?.Error ?? 0);
        var size = error < 1 ? $"an estimated relative error of up to {error:0e0}" : "rates so far apart that no digit is sure";
        return new LongRunResult(
            steady?.Value ?? double.NaN, mean?.Value ?? double.NaN,
            error > 0 ? $"found by iteration over more than {Elimination.MaxDenseStates:N0} states, with {size}" : null,
            hazard.ChangesWithTime());
    }
}
