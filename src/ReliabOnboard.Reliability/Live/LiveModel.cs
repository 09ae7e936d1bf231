using ReliabOnboard.InputFiles;
using ReliabOnboard.Reliability.Hazards;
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
    private readonly int _writtenVariables;
    private readonly double[] _factors;
    private Occurrences _occurrences;

    public LiveModel(Model written)
    {
        var model = CommonCauses.Separate(WithVictimsAbleToFail(written));
        (_writtenVariables, _factors) = (written.Variables.Count, new double[model.Variables.Count]);
        var initial = model.InitialState();
        (Process, State) = (new ModelProcess(model, initial, Work.InFlight), [.. initial]);
        _seeds = Array.ConvertAll(Process.Groups, _ => new List<int[]> { initial });
        _isFrozen = new bool[_seeds.Length];
        _occurrences = new Occurrences(Process, LiveHazard.MaxJointStates);
        Hazards = [.. model.Hazards.Select(hazard => new LiveHazard(hazard, this))];
    }

    /// <summary>With its common causes as components, after the variables that were written.</summary>
    public Model Model => Process.Model;

    /// <summary>In the model's order.</summary>
    public IReadOnlyList<LiveHazard> Hazards { get; }

    public ModelProcess Process { get; private set; }

    public int[] State { get; }

    public double HorizonHours { get; private set; }

    /// <param name="state">
    /// A value for each of the model's variables, with or without the common causes. Its events need not be able to reach it.
    /// </param>
    /// <param name="rateFactors">For each variable, what multiplies the rate of the events that lower it; empty for none.</param>
    /// <param name="flownHours">For phases and wear-out.</param>
    public void Update(
        ReadOnlySpan<int> state, double horizonHours, ReadOnlySpan<double> rateFactors = default, double flownHours = 0)
    {
        ArgumentOutOfRangeException.ThrowIfEqual(
            state.Length == State.Length || state.Length == _writtenVariables, false, nameof(state));
        ArgumentOutOfRangeException.ThrowIfEqual(IsUsable(horizonHours), false, nameof(horizonHours));
        foreach (var factor in rateFactors)
        {
            ArgumentOutOfRangeException.ThrowIfEqual(IsUsable(factor), false, nameof(rateFactors));
        }

        state.CopyTo(State);
        HorizonHours = horizonHours;
        if (Model.Clock >= 0)
        {
            State[Model.Clock] = PhaseAt(flownHours);
        }

        SetFactors(rateFactors);
        for (var group = 0; group < _seeds.Length; group++)
        {
            var start = Process.Processes[group].Graph.Find(State);
            if (start < 0)
            {
                Admit(group);
                start = Process.Processes[group].Graph.Find(State);
            }

            Process.Processes[group].StartFrom(start, flownHours);
            Process.Processes[group].Stress(_factors);
        }

        static bool IsUsable(double value) => value >= 0 && double.IsFinite(value);
    }

    /// <summary>
    /// The probability that all these components are failed together within the horizon; exactly 1 if they are now.
    /// </summary>
    public double CutSetProbability(IReadOnlyList<int> components) =>
        AreFailed(components) ? 1 : _occurrences.Of(components, HorizonHours);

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
            graph = new StateGraph(Model, Process.Groups[group], [.. _seeds[group], state], Work.InFlight);
            _seeds[group].Add(state);
            _isFrozen[group] = false;
        }
        catch (InputException)
        {
            graph = new StateGraph(Model, Process.Groups[group] with { Events = [] }, [state], Work.InFlight);
            _isFrozen[group] = true;
        }

        Process = Process.With(group, graph);
        _occurrences = new Occurrences(Process, LiveHazard.MaxJointStates);
    }

    // The monitor sees victims and never their cause, so they need cut sets of their own even if nothing else fails them.
    private static Model WithVictimsAbleToFail(Model model)
    {
        // A switch-over that never works leaves its units no way to fail one by one either.
        var events = model.Events.Where(change => change.CanHappen).ToLookup(change => change.IsCommonCause);
        var helpless = events[true].SelectMany(cause => cause.Writes())
            .Except(events[false].SelectMany(change => change.Writes()))
            .Concat(events[true].Where(cause => !cause.When.IsConstant).SelectMany(cause => cause.Writes())).ToHashSet();
        return model with
        {
            Variables = [.. model.Variables.Select((unit, index) =>
                helpless.Contains(index) && !unit.MayStartFailed ? unit with { FixedProbability = 0 } : unit)],
        };
    }

    private int PhaseAt(double flownHours) =>
        Model.Variables[Model.Clock].PhaseEndsHours!.SkipLast(1).Count(end => end <= flownHours);

    // A lasting cause is stressed like the most stressed of its victims.
    private void SetFactors(ReadOnlySpan<double> rateFactors)
    {
        Array.Fill(_factors, 1);
        rateFactors.CopyTo(_factors);
        for (var cause = _writtenVariables; cause < _factors.Length; cause++)
        {
            var victims = Model.Variables[cause].Victims;
            for (var index = 0; index < victims.Count; index++)
            {
                _factors[cause] = Math.Max(index == 0 ? 0 : _factors[cause], _factors[victims[index]]);
            }
        }
    }
}
