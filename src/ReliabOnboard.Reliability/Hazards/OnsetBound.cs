using ReliabOnboard.Reliability.Chains;
using ReliabOnboard.Reliability.Diagrams;
using ReliabOnboard.Reliability.Solvers;
using ReliabOnboard.Reliability.States;

namespace ReliabOnboard.Reliability.Hazards;

/// <summary>
/// An upper bound on first passage where the joint chain is too large: the expected number of times that the hazard begins.
/// It needs only the groups' own solutions, and it is tight for a rare hazard, which seldom begins twice.
/// </summary>
internal sealed class OnsetBound
{
    // How far before and after a break its two sides are read, and the width over which a curve's slope is, as shares of the
    // time.
    private const double Instant = 1e-12;
    private const double SlopeWidth = 1e-5;

    private readonly HazardDiagram _diagram;
    private readonly PathGraph _frequency = new();

    // Each change of class has a label after those of the classes, and its weight is the flow of probability along it.
    private readonly Dictionary<ClassChange, int>[] _labels;
    private readonly double[] _weights;

    public OnsetBound(HazardDiagram diagram)
    {
        _diagram = diagram;
        var label = diagram.Levels.Sum(level => level.Classes);
        _labels = Array.ConvertAll(diagram.Levels, level => level.Changes().ToDictionary(change => change, _ => label++));
        _weights = new double[label];
        var flattener = diagram.FlattenerInto(_frequency);
        var onsets = new int[diagram.Graph.Count];
        for (var node = PathGraph.Accept + 1; node < onsets.Length; node++)
        {
            // The hazard begins through a change of a later group, or through one of this group that tips the rest.
            var edges = diagram.Graph.EdgesOf(node).ToArray();
            PathGraph.Edge[] ways =
            [
                .. edges.Select(edge => edge with { Child = onsets[edge.Child] }),
                .. _labels[diagram.LevelOf(node)].Select(change => new PathGraph.Edge(
                    change.Value, flattener.Add(diagram.Difference(edges[change.Key.To].Child, edges[change.Key.From].Child)))),
            ];
            onsets[node] = _frequency.Add(ways);
        }

        _frequency.Root = onsets[diagram.Graph.Root];
    }

    public Passage At(double hours)
    {
        var fastest = _diagram.Levels.Max(level => level.Process.Rates.FastestExit);
        var (onsets, start) = (_diagram.Probability(0), 0.0);
        var breaks =
            _diagram.Levels.SelectMany(level => BreaksOf(level.Process, hours)).Where(at => at > 0 && at <= hours).ToHashSet();
        foreach (var end in breaks.Append(hours).Distinct().Order().TakeWhile(_ => onsets < 1))
        {
            onsets += Quadrature.UpTo(end - start, fastest, since => FrequencyAt(start + since));
            onsets += breaks.Contains(end) ? OnsetsAtBreak(end) : 0;
            start = end;
        }

        var bound = Math.Min(1, Math.Max(onsets, _diagram.Probability(hours)));
        return new Passage(bound, 1 - bound, Passage.UpperBound);
    }

    private static IEnumerable<double> BreaksOf(GroupProcess process, double hours) => process.Curve?.Breaks(hours)
        ?? (process.Graph.Timings ?? []).OfType<Timing>().Distinct().SelectMany(timing => timing.Breaks())
            .Select(at => at - process.ElapsedHours);

    /// <summary>For each transition, the probability that flows along it in an hour.</summary>
    private static Func<int, int, double> FlowsOf(GroupProcess process, double hours)
    {
        if (process.Curve is not { } curve)
        {
            var (distribution, now) = (process.At(hours), process.ElapsedHours + hours);
            return (state, i) =>
                distribution[state] * process.Rates.Rates[i] * (process.Graph.Timings?[i]?.Factor(now, now) ?? 1);
        }

        var working = process.Graph.Value(0, 0) == 0 ? 1 : 0;
        double Failed(double at) => process.At(at)[1 - working];
        var slope = (Failed(hours * (1 + SlopeWidth)) - Failed(hours * (1 - SlopeWidth))) / (2 * SlopeWidth * hours);
        var failing = Math.Max(slope, (1 - Failed(hours)) * (curve.FailureRate ?? 0) * process.Rates.ExitRates[working]);
        return (state, _) => state == working ? failing : failing - slope;
    }

    private double FrequencyAt(double hours) => Onsets(hours, level => FlowsOf(level.Process, hours));

    // At a change of phase or at a test, probability moves at once.
    private double OnsetsAtBreak(double hours) => Onsets(hours * (1 - Instant), level =>
    {
        double[] before = [.. level.Process.At(hours * (1 - Instant))], after = [.. level.Process.At(hours * (1 + Instant))];
        var targets = level.Process.Rates.Targets;
        return (state, i) => Math.Max(0, Math.Min(before[state] - after[state], after[targets[i]] - before[targets[i]]));
    });

    private double Onsets(double hours, Func<Level, Func<int, int, double>> flowsOf)
    {
        Array.Clear(_weights);
        foreach (var (level, labels) in _diagram.Levels.Zip(_labels))
        {
            var (flow, rates) = (flowsOf(level), level.Process.Rates);
            level.Weigh(level.Process.At(hours), _weights);
            for (var state = 0; state < rates.Count; state++)
            {
                for (var i = rates.Starts[state]; i < rates.Starts[state + 1]; i++)
                {
                    if (labels.TryGetValue(new ClassChange(level.ClassOf[state], level.ClassOf[rates.Targets[i]]), out var label))
                    {
                        _weights[label] += flow(state, i);
                    }
                }
            }
        }

        return _frequency.Sum(_weights);
    }
}
