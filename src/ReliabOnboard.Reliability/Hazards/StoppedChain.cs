using ReliabOnboard.InputFiles;
using ReliabOnboard.Reliability.Chains;
using ReliabOnboard.Reliability.Diagrams;
using ReliabOnboard.Reliability.Solvers;
using ReliabOnboard.Reliability.States;

namespace ReliabOnboard.Reliability.Hazards;

/// <summary>The joint chain of a condition's groups, stopped in one last state as soon as the condition holds.</summary>
internal sealed record StoppedChain(RateMatrix Rates, double[] Start)
{
    /// <summary>For each transition; null as a whole if no rate changes with time.</summary>
    private Timing?[]? Timings { get; init; }

    private double ElapsedHours { get; init; }

    public int Stop => Rates.Count - 1;

    /// <returns>Null if it may have more states than the limit, or if a component has a curve in place of rates.</returns>
    public static StoppedChain? Build(HazardDiagram diagram, int maxStates, Work work)
    {
        const int Stopped = -1;
        var levels = diagram.Levels;
        var store = new StateStore(levels.Length);
        if (Array.Exists(levels, level => level.Process.Curve is not null)
            || !(CountSafeStates(diagram) <= maxStates) || Starts(levels, maxStates) is not { } starts)
        {
            return null;
        }

        var seeds = starts.ConvertAll(start => diagram.Holds(start.States) ? Stopped : store.Add(start.States));
        var builder = new RateMatrixBuilder();
        List<Timing?>? timings = Array.Exists(levels, level => level.Process.ChangesWithTime) ? [] : null;
        var states = new int[levels.Length];
        for (var joint = 0; joint < store.Count; joint++)
        {
            for (var level = 0; level < levels.Length; level++)
            {
                states[level] = store.Value(joint, level);
            }

            for (var level = 0; level < levels.Length; level++)
            {
                var (rates, from, classOf) = (levels[level].Process.Rates, states[level], levels[level].ClassOf);
                for (var i = rates.Starts[from]; i < rates.Starts[from + 1]; i++)
                {
                    states[level] = rates.Targets[i];
                    var stops = classOf[states[level]] != classOf[from] && diagram.Holds(states);
                    builder.Add(stops ? Stopped : store.Add(states), rates.Rates[i]);
                    timings?.Add(levels[level].Process.Graph.Timings?[i]);
                }

                states[level] = from;
            }

            builder.EndRow();
            if (builder.Transitions > StateGraph.MaxTransitions)
            {
                return null;
            }

            if (joint % 4096 == 4095)
            {
                work.Report("finding states before the hazard", store.Count);
            }
        }

        builder.EndRow();
        var chain = new StoppedChain(builder.Build(), new double[store.Count + 1])
        {
            Timings = timings?.ToArray(),
            ElapsedHours = levels.Select(level => level.Process.ElapsedHours).DefaultIfEmpty().Max(),
        };
        chain.Rates.Targets.AsSpan().Replace(Stopped, chain.Stop);
        for (var i = 0; i < seeds.Count; i++)
        {
            chain.Start[seeds[i] == Stopped ? chain.Stop : seeds[i]] += starts[i].Probability;
        }

        return chain;
    }

    public Passage At(double hours, Place place, Work work)
    {
        double[] distribution = [.. Start];
        var error = 0.0;
        if (Timings is null)
        {
            Transient.Advance(Rates, distribution, hours, place, work);
        }
        else
        {
            error = new TimedTransient(Rates, Timings, place, work).Advance(distribution, ElapsedHours, ElapsedHours + hours);
        }

        return new Passage(Math.Min(1, distribution[Stop]), Vectors.Sum(distribution.AsSpan(0, Stop)), Passage.InSteps(error));
    }

    // With all states equally likely, the chance that the condition does not hold is their share.
    private static double CountSafeStates(HazardDiagram diagram)
    {
        var weights = new double[diagram.Levels.Sum(level => level.Classes)];
        var logOfAll = 0.0;
        foreach (var level in diagram.Levels)
        {
            logOfAll += Math.Log(level.ClassOf.Length);
            Array.ForEach(level.ClassOf, index => weights[level.FirstLabel + index] += 1.0 / level.ClassOf.Length);
        }

        return Math.Round(Math.Exp(logOfAll + Math.Log(diagram.Graph.Sum(weights, PathGraph.Reject))));
    }

    // Components with a fixed probability make the start a distribution.
    private static List<JointStart>? Starts(Level[] levels, int maxStates)
    {
        var choices = Array.ConvertAll(levels, level =>
        {
            var distribution = new double[level.Process.Graph.Count];
            level.Process.LoadStart(distribution);
            return distribution.Index().Where(state => state.Item > 0).ToArray();
        });
        return choices.Aggregate(1.0, (product, states) => product * states.Length) > maxStates
            ? null
            : choices.Aggregate(new List<JointStart> { new([], 1) }, (starts, states) =>
                [.. starts.SelectMany(start => states, (start, state) =>
                    new JointStart([.. start.States, state.Index], start.Probability * state.Item))]);
    }

    private sealed record JointStart(int[] States, double Probability);
}
