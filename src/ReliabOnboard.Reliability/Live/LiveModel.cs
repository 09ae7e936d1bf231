using ReliabOnboard.InputFiles;
using ReliabOnboard.Reliability.Models;
using ReliabOnboard.Reliability.States;

namespace ReliabOnboard.Reliability.Live;

/// <summary>
/// A model prepared for flight: give it the state vector with <see cref="Update"/>, then ask its <see cref="Hazards"/>.
/// Only what is asked for is computed, and only for the groups that changed. For one thread.
/// </summary>
internal sealed class LiveModel
{
    private readonly List<int[]>[] _seeds;
    private readonly bool[] _isFrozen;

    public LiveModel(Model model)
    {
        var initial = model.InitialState();
        (Process, State) = (new ModelProcess(model, initial, Work.Unwatched), [.. initial]);
        _seeds = Array.ConvertAll(Process.Groups, _ => new List<int[]> { initial });
        _isFrozen = new bool[_seeds.Length];
        Hazards = [.. model.Hazards.Select(hazard => new LiveHazard(hazard, this))];
    }

    public Model Model => Process.Model;

    /// <summary>In the model's order.</summary>
    public IReadOnlyList<LiveHazard> Hazards { get; }

    public ModelProcess Process { get; private set; }

    public int[] State { get; }

    public double HorizonHours { get; private set; }

    /// <param name="state">A value for each of the model's variables. Its own events need not be able to reach it.</param>
    /// <param name="rateFactors">For each variable, what multiplies the rate of the events that lower it; empty for none.</param>
    public void Update(ReadOnlySpan<int> state, double horizonHours, ReadOnlySpan<double> rateFactors = default)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(state.Length, State.Length);
        ArgumentOutOfRangeException.ThrowIfEqual(IsUsable(horizonHours), false, nameof(horizonHours));
        foreach (var factor in rateFactors)
        {
            ArgumentOutOfRangeException.ThrowIfEqual(IsUsable(factor), false, nameof(rateFactors));
        }

        state.CopyTo(State);
        HorizonHours = horizonHours;
        for (var group = 0; group < _seeds.Length; group++)
        {
            var start = Process.Processes[group].Graph.Find(state);
            if (start < 0)
            {
                Admit(group);
                start = Process.Processes[group].Graph.Find(state);
            }

            Process.Processes[group].StartFrom(start);
            Process.Processes[group].Stress(rateFactors);
        }

        static bool IsUsable(double value) => value >= 0 && double.IsFinite(value);
    }

    /// <summary>The probability that all these components are failed at the horizon; exactly 1 if they are now.</summary>
    public double CutSetProbability(IReadOnlyList<int> components) =>
        AreFailed(components) ? 1 : Process.AllFailed(components, HorizonHours);

    public bool AreFailed(IReadOnlyList<int> components) => components.All(component => State[component] == 0);

    public bool IsFrozen(int group) => _isFrozen[group];

    /// <summary>
    /// Extends a group's graph to a state that it lacks. If the model's events break down there, it stands still.
    /// </summary>
    private void Admit(int group)
    {
        int[] state = [.. State];
        StateGraph graph;
        try
        {
            graph = new StateGraph(Model, Process.Groups[group], [.. _seeds[group], state], Work.Unwatched);
            _seeds[group].Add(state);
            _isFrozen[group] = false;
        }
        catch (InputException)
        {
            graph = new StateGraph(Model, Process.Groups[group] with { Events = [] }, [state], Work.Unwatched);
            _isFrozen[group] = true;
        }

        Process = Process.With(group, graph);
    }
}
