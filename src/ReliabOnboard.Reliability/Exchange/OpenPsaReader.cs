using System.Globalization;
using ReliabOnboard.Reliability.Expressions;
using ReliabOnboard.Reliability.Models;
using ReliabOnboard.Reliability.Scales;

namespace ReliabOnboard.Reliability.Exchange;

/// <summary>Reads Open-PSA fault trees: each basic event is a component, and each gate that no other uses is a hazard.</summary>
internal sealed class OpenPsaReader
{
    private readonly OpenPsaDefinitions _definitions;
    private readonly OpenPsaValues _values;
    private readonly List<Parameter> _parameters = [];
    private readonly List<Variable> _variables = [];
    private readonly List<ModelEvent> _events = [];

    // Null while a gate is being read, which shows up a cycle.
    private readonly Dictionary<XmlElement, Expr?> _conditions = [];
    private readonly HashSet<XmlElement> _used = [];
    private int _depth;

    private OpenPsaReader(XmlElement root, IReadOnlyDictionary<string, double> overrides)
    {
        _definitions = new OpenPsaDefinitions(root);
        _values = new OpenPsaValues(_definitions, overrides);
    }

    public static Model Read(string text, string source, IReadOnlyDictionary<string, double> overrides)
    {
        var root = XmlElement.Parse(text, source);
        var reader = new OpenPsaReader(root, overrides);
        var hazards = reader.ReadAll();
        return hazards.Count == 0
            ? throw root.Error("the file defines no gate")
            : new Model(
                Path.GetFileNameWithoutExtension(source), source, reader._parameters, reader._variables, reader._events, hazards)
            {
                Illustrative = Attribute(root, "illustrative") is { } mark && OpenPsaValues.Flag(mark),
            };
    }

    private static XmlElement? Attribute(XmlElement owner, string name) =>
        owner.Children.Find(child => child.Tag == "attributes")?.Children.Find(attribute => attribute.Optional("name") == name);

    private static int WholeNumber(XmlElement element, string attribute, int min, int max) =>
        int.TryParse(element.Required(attribute), CultureInfo.InvariantCulture, out var value) && value >= min && value <= max
            ? value
            : throw element.Error($"'{attribute}' must be a whole number from {min} to {max}");

    private List<Hazard> ReadAll()
    {
        foreach (var (name, definition) in _definitions.Parameters)
        {
            if (_values.Of(definition) is (OpenPsaValues.Kind.Number, var value))
            {
                _parameters.Add(new Parameter(name, value));
            }
        }

        List<XmlElement> gates = [];
        foreach (var (name, definition) in _definitions.Events)
        {
            if (definition.Tag == "define-gate")
            {
                gates.Add(definition);
            }
            else
            {
                _conditions[definition] = definition.Tag == "define-house-event"
                    ? HouseEvent(name, definition)
                    : BasicEvent(name, definition);
            }
        }

        gates.ForEach(gate => ConditionOf(gate));
        return gates.FindAll(gate => !_used.Contains(gate)).ConvertAll(top => new Hazard(
            top.Required("name"),
            ConditionOf(top),
            Attribute(top, "severity") is { } severity ? WholeNumber(severity, "value", 1, RiskScales.Ranks) : null,
            top.Place));
    }

    private Expr HouseEvent(string name, XmlElement definition)
    {
        _parameters.Add(new Parameter(name, _values.HouseEvent(definition) ? 1 : 0));
        return Expr.Constant(_parameters[^1].Value);
    }

    private Expr BasicEvent(string name, XmlElement definition)
    {
        var (index, variable) = (_variables.Count, new Variable(name, 1, IsCounter: false, definition.Place));
        if (index == Model.MaxVariables)
        {
            throw definition.Error($"more than the limit of {Model.MaxVariables:N0} basic events");
        }

        switch (_values.Of(definition))
        {
            case (OpenPsaValues.Kind.FailureRate, var rate):
                _variables.Add(variable);
                _events.Add(
                    new ModelEvent(
                        $"{name} fails", Expr.Working(index), Expr.Constant(rate), [new Assignment(index, Expr.Zero)],
                        definition.Place));
                break;
            case (OpenPsaValues.Kind.Number, >= 0 and <= 1 and var probability):
                _variables.Add(variable with { FixedProbability = probability });
                break;
            default:
                throw definition.Error($"the probability of '{name}' must lie from 0 to 1");
        }

        return Expr.Failed(index);
    }

    private Expr ConditionOf(XmlElement definition)
    {
        if (!_conditions.TryAdd(definition, null))
        {
            return _conditions[definition]
                ?? throw definition.Error($"the gate '{definition.Required("name")}' is its own input");
        }

        return _conditions[definition] =
            Formula(OpenPsaDefinitions.BodyOf(definition) ?? throw definition.Error("the gate is empty"));
    }

    private Expr Formula(XmlElement formula)
    {
        // A level of gates is a reference and a connective.
        var condition = ++_depth > 2 * Expr.MaxDepth ? null : formula.Tag switch
        {
            "gate" or "basic-event" or "house-event" or "event" => Reference(_definitions.Resolve(formula)),
            "constant" => OpenPsaValues.Flag(formula) ? Expr.One : Expr.Zero,
            "and" => Expr.Of(Operator.And, Inputs(formula)),
            "or" => Expr.Of(Operator.Or, Inputs(formula)),
            "xor" => Inputs(formula).Aggregate((parity, input) => Expr.Of(Operator.NotEqual, parity, input)),
            "not" => Inputs(formula) is [var only] ? Expr.Of(Operator.Not, only) : throw formula.Error("<not> takes one input"),
            "atleast" => Expr.Of(
                Operator.AtLeast, [Expr.Constant(WholeNumber(formula, "min", 0, formula.Children.Count)), .. Inputs(formula)]),
            _ => throw OpenPsaDefinitions.Unsupported(formula),
        };
        _depth--;
        return condition is { Depth: <= Expr.MaxDepth }
            ? condition
            : throw formula.Error($"the tree is more than {Expr.MaxDepth} gates deep");
    }

    private Expr Reference(XmlElement definition)
    {
        _used.Add(definition);
        return ConditionOf(definition);
    }

    private Expr[] Inputs(XmlElement gate) =>
        gate.Children.Count > 0 ? [.. gate.Children.ConvertAll(Formula)] : throw gate.Error($"<{gate.Tag}> has no inputs");
}
