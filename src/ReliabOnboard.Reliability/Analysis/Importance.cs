using ReliabOnboard.Reliability.Hazards;

namespace ReliabOnboard.Reliability.Analysis;

/// <summary>
/// How much a component matters to a hazard of probability P, which is P1 given that the component is failed and P0 given that
/// it is not. A ratio is infinite where only its divisor is 0, and not a number where both sides are.
/// </summary>
/// <param name="Component">A position in the model's variables.</param>
/// <param name="Probability">That the component is failed.</param>
/// <param name="Birnbaum">P1 − P0.</param>
/// <param name="FussellVesely">(P − P0) / P.</param>
/// <param name="AchievementWorth">P1 / P.</param>
/// <param name="ReductionWorth">P / P0.</param>
internal sealed record Importance(
    int Component, double Probability, double Birnbaum, double FussellVesely, double AchievementWorth, double ReductionWorth)
{
    public static IReadOnlyList<Importance> Of(HazardDiagram diagram, double hours, Work work)
    {
        var weights = diagram.WeightsAt(hours);
        var (hazard, slopes) = (diagram.Graph.Sum(weights), diagram.Graph.Slopes(weights));
        List<Importance> found = [];
        foreach (var (done, level) in diagram.Levels.Index())
        {
            work.Report("weighing components", done, diagram.Levels.Length);
            double[] failed = [.. weights], working = [.. weights];
            foreach (var (position, component) in level.Process.Graph.Variables.Index())
            {
                if (level.WeighGiven(position, failed: true, hours, failed)
                    && level.WeighGiven(position, failed: false, hours, working))
                {
                    var probability = level.Process.AllFailed(System.Numerics.BigInteger.One << position, hours);
                    var birnbaum = level.Rise(slopes, working, failed);
                    found.Add(new Importance(
                        component,
                        probability,
                        birnbaum,
                        probability * birnbaum / hazard,
                        diagram.Graph.Sum(failed) / hazard,
                        hazard / diagram.Graph.Sum(working)));
                }
            }
        }

        // Rounding alone must not part twins.
        return [.. found.OrderByDescending(importance => (float)importance.FussellVesely)
            .ThenBy(importance => importance.Component)];
    }
}
