using ReliabOnboard.Monitoring.Events;

namespace ReliabOnboard.Monitoring.Risk;

/// <summary>The model's answers at one moment, averaged over the hypotheses.</summary>
internal sealed class RiskMix(
    AircraftModel model, double flownHours, double horizonHours, double[] rateFactors, List<Hypothesis> hypotheses)
{
    private readonly int[] _knownState = model.State([]);
    private readonly (double Weight, int[] State)[] _states =
        [.. hypotheses.Select(guess => (guess.Weight, model.State(guess.Lost)))];

    public HazardRisk[] Hazards(int cutSetsShown)
    {
        var tallies = model.Live.Hazards.Select(_ => new Tally()).ToArray();
        foreach (var (weight, state) in _states)
        {
            Suppose(state);
            foreach (var (hazard, tally) in model.Live.Hazards.Zip(tallies))
            {
                var risk = hazard.Risk();
                tally.Probability += weight * risk.Probability;
                tally.Approximation ??= risk.Approximation;
                foreach (var cutSet in hazard.LikeliestCutSets(cutSetsShown))
                {
                    if (!tally.CutSets.Exists(known => known.Members.SequenceEqual(cutSet.Components)))
                    {
                        tally.CutSets.Add(new CutSetTally(cutSet.Components));
                    }
                }
            }
        }

        // A cut set that is likely under one hypothesis still counts under the others, so this needs a pass of its own.
        foreach (var (weight, state) in _states)
        {
            Suppose(state);
            foreach (var cutSet in tallies.SelectMany(tally => tally.CutSets))
            {
                cutSet.Probability += weight * model.Live.CutSetProbability(cutSet.Members);
            }
        }

        Suppose(_knownState);
        return [.. model.Live.Hazards.Zip(tallies, (hazard, tally) => Describe(hazard, tally, cutSetsShown))];
    }

    /// <summary>
    /// The working component whose loss would hurt most, in the hazard that now carries the most risk.
    /// Over all hazards the answer would be the autopilot, always.
    /// </summary>
    public string? MostCritical()
    {
        Suppose(_knownState);
        var worst = model.Live.Hazards.MaxBy(
            hazard => hazard.Risk() is { Holds: false } risk ? risk.Probability * (hazard.Hazard.Severity ?? 1) : -1);
        return worst?.MostCritical() is { } critical ? model.Model.Variables[critical].Name : null;
    }

    private void Suppose(int[] state) => model.Live.Update(state, horizonHours, rateFactors, flownHours);

    private HazardRisk Describe(Reliability.Live.LiveHazard hazard, Tally tally, int cutSetsShown)
    {
        var totalWeight = _states.Sum(guess => guess.Weight);
        var probability = hazard.Risk().Holds ? 1 : Math.Min(1, tally.Probability / totalWeight);
        var cutSets = tally.CutSets.Select(cutSet => model.Live.AreFailed(cutSet.Members)
            ? new CutSetRisk(model.NamesOf(cutSet.Members), 1, Active: true)
            : new CutSetRisk(model.NamesOf(cutSet.Members), Math.Min(1, cutSet.Probability / totalWeight), Active: false));
        return new HazardRisk(
            hazard.Hazard.Name, probability, model.Model.LevelOf(hazard.Hazard, probability, horizonHours),
            [.. cutSets.OrderByDescending(cutSet => cutSet.Probability).Take(cutSetsShown)],
            tally.Approximation ?? (totalWeight < 1 - 1e-6 ? $"over the likeliest {Hypothesis.MostKept} hypotheses" : null));
    }

    private sealed class Tally
    {
        public double Probability { get; set; }

        public string? Approximation { get; set; }

        public List<CutSetTally> CutSets { get; } = [];
    }

    private sealed class CutSetTally(IReadOnlyList<int> members)
    {
        public IReadOnlyList<int> Members => members;

        public double Probability { get; set; }
    }
}
