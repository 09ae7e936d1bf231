using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Reliability.Exchange;
using ReliabOnboard.Reliability.Models;

namespace ReliabOnboard.Monitoring.Risk;

/// <summary>A reliability model as text, since it is read again to fit the sensors that the aircraft turns out to have.</summary>
internal sealed class ModelSource
{
    private const StringComparison AnyCase = StringComparison.OrdinalIgnoreCase;

    private static readonly Lazy<ModelSource> Shipped = new(() =>
    {
        using var reader = new StreamReader(typeof(ModelSource).Assembly.GetManifestResourceStream("flight.yaml")!);
        return new ModelSource(reader.ReadToEnd(), "the built-in flight model");
    });

    private readonly IReadOnlyDictionary<string, double> _parameters;
    private readonly IReadOnlyDictionary<string, ComponentId> _bindings;

    /// <param name="bindings">Model variables that stand for a component of another name.</param>
    public ModelSource(
        string text, string name, IReadOnlyDictionary<string, double>? parameters = null,
        IReadOnlyDictionary<string, ComponentId>? bindings = null)
    {
        (Text, Name) = (text, name);
        _parameters = parameters ?? new Dictionary<string, double>();
        _bindings = bindings ?? new Dictionary<string, ComponentId>();
        Whole = ModelFile.Parse(text, name, _parameters);

        var rates = Whole.Parameters.Where(parameter => parameter.Name.EndsWith("_rate", AnyCase)).ToList();
        IsIllustrative = Whole.Illustrative && (rates.Count == 0 || !rates.All(rate => _parameters.ContainsKey(rate.Name)));
    }

    public static ModelSource Flight => Shipped.Value;

    public string Text { get; }

    public string Name { get; }

    /// <summary>Those that the configuration overrides.</summary>
    public IReadOnlyDictionary<string, double> Parameters => _parameters;

    /// <summary>The model as written, before it is fitted to an aircraft.</summary>
    public Model Whole { get; }

    /// <summary>True until the user has replaced every example rate.</summary>
    public bool IsIllustrative { get; }

    /// <summary>Null for a variable that the monitor does not observe; it keeps its initial value.</summary>
    public ComponentId? ComponentOf(string variable) =>
        _bindings.TryGetValue(variable, out var id) || ComponentId.TryParse(variable, out id) ? id : null;

    /// <summary>
    /// The units that a user's model counts on. The built-in one counts on none, and no model on an aircraft's having RC.
    /// </summary>
    public IEnumerable<ComponentId> Required => Text == Flight.Text
        ? []
        : Whole.Variables.Select(variable => ComponentOf(variable.Name)).OfType<ComponentId>()
            .Where(id => id.Description is { IsRelayed: false, IsPartOfMonitor: false, IsCarrier: false });

    /// <summary>Sets counts such as <c>gyro_count</c>, and takes out the components that the aircraft does not have.</summary>
    public Model FitTo(IReadOnlySet<ComponentId> present)
    {
        var parameters = new Dictionary<string, double>(_parameters);
        foreach (var kind in ComponentKinds.All.Where(kind => !kind.Description.IsCarrier))
        {
            foreach (var count in Whole.Parameters.Where(parameter => parameter.Name.Equals($"{kind}_count", AnyCase)))
            {
                parameters[count.Name] = 1 + present.Where(id => id.Kind == kind).Select(id => id.Index).DefaultIfEmpty().Max();
            }
        }

        var model = ModelFile.Parse(Text, Name, parameters);
        return model.Without(model.Variables.Select(variable => variable.Name)
            .Where(name => ComponentOf(name) is { } id && IsAbsent(id, present)));
    }

    // A model's bus may be of any sort.
    private static bool IsAbsent(ComponentId id, IReadOnlySet<ComponentId> present) =>
        !present.Contains(id) && !id.Description.IsCarrier
        && !(id is { Description.IsAlwaysThere: true, Index: 0 } && present.All(other => other.Kind != id.Kind));
}
