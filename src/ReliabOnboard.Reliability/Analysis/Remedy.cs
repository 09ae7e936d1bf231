using ReliabOnboard.Reliability.Models;

namespace ReliabOnboard.Reliability.Analysis;

/// <summary>A change that brings a hazard within its limit, checked by solving the changed model.</summary>
/// <param name="Components">As few as were found to suffice; none if it takes all of them.</param>
/// <param name="Factor">By how much each one's failure rate and chance on demand must fall.</param>
internal sealed record Remedy(IReadOnlyList<string> Components, double Factor)
{
    /// <summary>A factor that stands for "never fails", and yet leaves the chain its shape.</summary>
    public const double Never = 1e-12;

    // Each trial solves the hazard again.
    private const int MostCandidates = 12;
    private const int MostChanged = 4;
    private const int Bisections = 14;

    // Components that only just suffice would each have to become all but perfect, so they must leave this much of the limit
    // free.
    private const double Headroom = 0.1;

    /// <summary>The members of the likeliest cut sets, or without cut sets the components that the hazard reads.</summary>
    public static List<int> Candidates(Model model, HazardAnalysis hazard, CutSetList cutSets) =>
    [
        .. cutSets.Likeliest.SelectMany(cutSet => cutSet.Components).Concat(hazard.Hazard.When.Variables())
            .Where(variable => !model.Variables[variable].IsCounter).Distinct().Take(MostCandidates),
    ];

    /// <param name="cutSets">By their probability of occurring.</param>
    /// <returns>Null if no lower failure rates do it.</returns>
    public static Remedy? Find(Model model, HazardAnalysis hazard, CutSetList cutSets, double hours, double limit)
    {
        var candidates = Candidates(model, hazard, cutSets);
        List<int> chosen = [];
        while (chosen.Count < Math.Min(MostChanged, candidates.Count))
        {
            var (next, rest) = candidates.Except(chosen)
                .Select(other => (other, Left: (float)hazard.FirstPassageWith([.. chosen, other], Never, hours)))
                .MinBy(trial => trial.Left);
            chosen.Add(next);
            if (rest < limit * (1 - Headroom))
            {
                return new Remedy([.. chosen.Select(component => model.Variables[component].Name)], FactorFor(chosen));
            }
        }

        List<int> all = [.. Enumerable.Range(0, model.Variables.Count)];
        return hazard.FirstPassageWith(all, Never, hours) < limit ? new Remedy([], FactorFor(all)) : null;

        double FactorFor(List<int> components)
        {
            var (tooLittle, enough) = (1.0, 1 / Never);
            for (var step = 0; step < Bisections; step++)
            {
                var middle = Math.Sqrt(tooLittle * enough);
                (tooLittle, enough) = hazard.FirstPassageWith(components, 1 / middle, hours) < limit
                    ? (tooLittle, middle)
                    : (middle, enough);
            }

            // Up, to two digits.
            var decimals = 1 - (int)Math.Floor(Math.Log10(enough));
            return Math.Round(Math.Ceiling(enough * Math.Pow(10, decimals)) / Math.Pow(10, decimals), 1);
        }
    }

    public override string ToString() => Components switch
    {
        [] => $"lower every failure rate {Figures.Given(Factor)}-fold",
        [var only] => $"lower the rate or chance of {only} {Figures.Given(Factor)}-fold",
        _ => $"lower the rate or chance of each of {string.Join(", ", Components)} {Figures.Given(Factor)}-fold",
    };
}
