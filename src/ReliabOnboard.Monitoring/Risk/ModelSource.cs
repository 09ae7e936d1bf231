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
        _bindings.TryGetValue(variable, out var id) || (ComponentId.TryParse(variable, out id) && Follows(id.Kind)) ? id : null;

    /// <summary>
    /// The units that a user's model counts on. The built-in one counts on none, and no model on an aircraft's having RC.
    /// </summary>
    public IEnumerable<ComponentId> Required => Text == Flight.Text
        ? []
        : Whole.Variables.Select(variable => ComponentOf(variable.Name)).OfType<ComponentId>()
            .Where(id => id.Description is { IsRelayed: false, IsPartOfMonitor: false, IsCarrier: false })
            .Where(id => id.Description.Shape != Shape.Figures);

    /// <summary>Sets counts such as <c>gyro_count</c>, and takes out the components that the aircraft does not have.</summary>
    /// <param name="motorCutSets">Those of the real frame. Without them, the model's own motors stay as they are.</param>
    public Model FitTo(IReadOnlySet<ComponentId> present, IReadOnlyList<int>? motorCutSets = null)
    {
        var parameters = new Dictionary<string, double>(_parameters);
        foreach (var kind in ComponentKinds.All.Where(kind => !kind.Description.IsCarrier && IsFitted(kind)))
        {
            foreach (var count in Whole.Parameters.Where(parameter => parameter.Name.Equals($"{kind}_count", AnyCase)))
            {
                parameters[count.Name] = 1 + present.Where(id => id.Kind == kind).Select(id => id.Index).DefaultIfEmpty().Max();
            }
        }

        var model = ModelFile.Parse(Text, Name, parameters, motorCutSets);
        return model.Without(model.Variables.Select(variable => variable.Name)
            .Where(name => ComponentOf(name) is { } id && IsFitted(id.Kind) && IsAbsent(id, present)));

        // An aircraft that has motors can lose control, whether or not we would see it.
        bool IsFitted(ComponentKind kind) => kind.Description is { Shape: not Shape.Figures, OnlyWarns: false }
            || (Follows(kind) && motorCutSets is not null && (kind != ComponentKind.Control || motorCutSets.Count == 0));
    }

    // A model without propulsion may have used a word such as motor0 or control for something of its own.
    private bool Follows(ComponentKind kind) =>
        !kind.Description.OnlyWarns
        && (kind.Description.Shape != Shape.Figures || (kind.Description.HasHealth && Whole.HoverLoad is not null));

    // A model's bus may be of any sort.
    private static bool IsAbsent(ComponentId id, IReadOnlySet<ComponentId> present) =>
        !present.Contains(id) && !id.Description.IsCarrier
        && !(id is { Description.IsAlwaysThere: true, Index: 0 } && present.All(other => other.Kind != id.Kind));
}
