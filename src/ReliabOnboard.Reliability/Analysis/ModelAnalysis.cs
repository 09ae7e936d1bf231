using System.Numerics;
using ReliabOnboard.InputFiles;
using ReliabOnboard.Reliability.Hazards;
using ReliabOnboard.Reliability.Models;
using ReliabOnboard.Reliability.States;

namespace ReliabOnboard.Reliability.Analysis;

internal sealed record Bounds(double Low, double High);

/// <summary>
/// A model prepared for study on the ground. Each measure is computed when it is asked for. The groups keep their last
/// solution, so ask about all hazards at one time before moving to the next. For one thread.
/// </summary>
internal sealed class ModelAnalysis
{
    // A report follows up to a thousand cut sets of each hazard, so each may take only milliseconds.
    private const int MaxJointStatesOfCutSet = 2000;

    private readonly IReadOnlyDictionary<string, int>? _start;
    private (ModelAnalysis Low, ModelAnalysis High)? _extremes;

    /// <param name="start">Values that replace those of the initial state. The cut sets stay those of the initial state.</param>
    public ModelAnalysis(Model model, Work work, IReadOnlyDictionary<string, int>? start = null)
    {
        (model, _start) = (CommonCauses.Separate(model), start);
        var initial = new ModelProcess(model, model.InitialState(), work);
        Process = start is { Count: > 0 } ? new ModelProcess(model, StartVector(initial, start), work) : initial;
        Occurrences = new Occurrences(Process, MaxJointStatesOfCutSet);
        Hazards = [.. model.Hazards.Select(hazard => new HazardAnalysis(hazard, Process, initial, Occurrences))];
    }

    /// <summary>With its common causes as components.</summary>
    public Model Model => Process.Model;

    /// <summary>Those of the whole model that can be reached from the start.</summary>
    public BigInteger States => Process.CountStates();

    /// <summary>In the model's order.</summary>
    public IReadOnlyList<HazardAnalysis> Hazards { get; }

    public ModelProcess Process { get; }

    public Occurrences Occurrences { get; }

    /// <summary>The probability that all these components, positions in the model's variables, are failed at that time.</summary>
    public double AllFailed(IEnumerable<int> components, double hours) => Process.AllFailed(components, hours);

    /// <summary>
    /// The range of a hazard's first passage between all rates at the low end of their error factors and all at the high end;
    /// null if the model has no error factor.
    /// </summary>
    public Bounds? BoundsOf(HazardAnalysis hazard, double hours)
    {
        if (Model.Extremes is not var (low, high))
        {
            return null;
        }

        _extremes ??= (new ModelAnalysis(low, Process.Work, _start), new ModelAnalysis(high, Process.Work, _start));
        double[] ends = [.. new[] { _extremes.Value.Low, this, _extremes.Value.High }.Select(
            end => end.Hazards.First(same => same.Hazard.Name == hazard.Hazard.Name).FirstPassage(hours).Happened)];
        return new Bounds(ends.Min(), ends.Max());
    }

    private static int[] StartVector(ModelProcess initial, IReadOnlyDictionary<string, int> start)
    {
        var model = initial.Model;
        var vector = model.InitialState();
        var known = new KnownNames("component or counter", model.Variables.Select(variable => variable.Name));
        foreach (var (name, value) in known.ResolveKeys(start, new Place(model.Source)))
        {
            var index = model.IndexOf(name);

            // A component can be taken as failed even if the model never fails it.
            var (low, high) = initial.RangeOf(index);
            low = model.Variables[index].IsCounter ? low : 0;
            vector[index] = value >= low && value <= high ? value : throw new InputException(
                model.Variables[index].Place,
                $"the state {name}={value} is outside the model, where it runs from {low} to {high}");
        }

        return vector;
    }
}
