using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.State;
using ReliabOnboard.Reliability.Live;
using ReliabOnboard.Reliability.Models;

namespace ReliabOnboard.Monitoring.Risk;

/// <summary>The model fitted to the components seen so far, and the translation of their health into its variables.</summary>
internal sealed class AircraftModel
{
    private readonly Component?[] _spareOf;
    private readonly Dictionary<Component, Component> _busOf = [];

    public AircraftModel(ModelSource source, StateVector vector, IReadOnlyList<int> motorCutSets)
    {
        ComponentCount = vector.Components.Count;
        var flownOn = vector.Components.FindAll(component => !component.IsWitness);
        var model = source.FitTo(flownOn.Select(component => component.Id).ToHashSet(), motorCutSets);
        var units = UnitsOf(model);
        foreach (var bus in flownOn.Where(component => component.Id == component.Bus?.Id).OrderBy(component => component.Id))
        {
            var behind = units.Index().Where(unit => FailsWithItsBus(unit.Item) && unit.Item!.Bus == bus.Bus).ToList();
            if (behind.Count > 0)
            {
                HasIllustrativeBuses |= bus.Bus!.FailuresPerHour is null && model.IndexOf(bus.Name) < 0;
                model = model.With(bus.Bus, behind.Select(unit => unit.Index).ToHashSet());
                behind.ForEach(unit => _busOf[unit.Item!] = bus);
            }
        }

        Live = new LiveModel(model);
        ComponentOf = UnitsOf(Live.Model);
        _spareOf = [.. ComponentOf.Select(MergedSpare)];

        Component?[] UnitsOf(Model fitted) =>
            [.. fitted.Variables.Select(variable => flownOn.Find(unit => unit.Id == source.ComponentOf(variable.Name)))];

        // A spare with no variable of its own is the second life of its primary's.
        Component? MergedSpare(Component? primary) =>
            flownOn.Find(spare => spare.Id == primary?.Spare && !units.Contains(spare));

        // One variable cannot follow the buses of a unit and of its spare.
        bool FailsWithItsBus(Component? unit) =>
            unit is { Kind: { IsCarrier: false, OutlivesItsSensor: false } } && MergedSpare(unit) is null;
    }

    public bool HasIllustrativeBuses { get; }

    public int ComponentCount { get; }

    public LiveModel Live { get; }

    public Model Model => Live.Model;

    /// <summary>For each variable; null for one that the monitor does not observe.</summary>
    public IReadOnlyList<Component?> ComponentOf { get; }

    public string[] NamesOf(IReadOnlyList<int> variables) => [.. variables.Select(variable => Model.Variables[variable].Name)];

    /// <param name="supposedLost">Working components to count as lost, for a hypothesis.</param>
    public int[] State(IReadOnlyList<Component> supposedLost)
    {
        var state = Model.InitialState();
        for (var variable = 0; variable < state.Length; variable++)
        {
            if (ComponentOf[variable] is not { } component)
            {
                continue;
            }

            var (works, spare) = (Works(component), _spareOf[variable]);
            state[variable] = spare is not null ? Math.Min(state[variable], (works ? 1 : 0) + (Works(spare) ? 1 : 0))
                : !works ? 0
                : component is { Kind.IsPartOfMonitor: true, State: HealthState.Recovering } ? Math.Min(state[variable], 1)
                : state[variable];
        }

        return state;

        // The bus's own variable stands for the sensors that are cut off with it.
        bool Works(Component unit) => (unit.State == HealthState.Unknown && _busOf.GetValueOrDefault(unit) is { IsLost: true })
            || (!unit.IsLost && !supposedLost.Contains(unit));
    }
}
