using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Health;
using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Monitoring.Sensors;
using ReliabOnboard.Reliability.Live;
using ReliabOnboard.Reliability.Models;

namespace ReliabOnboard.Monitoring.Risk;

/// <summary>The model fitted to the components seen so far, and the translation of their health into its variables.</summary>
internal sealed class AircraftModel
{
    private readonly Component?[] _spareOf;

    public AircraftModel(ModelSource source, StateVector vector, Spares spares)
    {
        ComponentCount = vector.Components.Count;
        Live = new LiveModel(source.FitTo(vector.Components.Select(component => component.Id).ToHashSet()));
        ComponentOf = [.. Model.Variables.Select(variable => source.ComponentOf(variable.Name) is { } id ? vector.Find(id.ToString()) : null)];

        // A spare with no variable of its own is the second life of its primary's.
        _spareOf = [.. ComponentOf.Select(primary =>
            primary is not null && spares.SpareOf(primary.Id)?.Component is { } spare && !ComponentOf.Contains(spare) ? spare : null)];
    }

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
                : component is { Id.Kind: ComponentKind.Lane, State: HealthState.Recovering } ? Math.Min(state[variable], 1)
                : state[variable];
        }

        return state;

        bool Works(Component unit) => !unit.IsLost && !supposedLost.Contains(unit);
    }
}
