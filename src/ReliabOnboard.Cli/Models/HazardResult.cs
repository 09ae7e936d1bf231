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

    public IReadOnlyList<Importance>? Importances { get; init; }

    public LongRunResult? LongRun { get; init; }

    public List<CurvePoint>? Curve { get; init; }
}

/// <summary>What could not be computed is not a number.</summary>
internal sealed record LongRunResult(double SteadyState, double MeanHours, string? Approximation)
{
    public static LongRunResult Of(HazardAnalysis hazard)
    {
        var (steady, mean) = (hazard.SteadyState(), hazard.MeanHours());
        return new LongRunResult(
            steady?.Value ?? double.NaN,
            mean?.Value ?? double.NaN,
            steady?.IsIterated == true || mean?.IsIterated == true
                ? $"found by iteration over more than {Stationary.MaxDenseStates:N0} states, and may have lost digits"
                : null);
    }
}
