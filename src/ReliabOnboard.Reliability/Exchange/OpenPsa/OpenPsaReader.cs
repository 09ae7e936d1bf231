using ReliabOnboard.Reliability.Expressions;
using ReliabOnboard.Reliability.Models;
using ReliabOnboard.Reliability.Scales;

namespace ReliabOnboard.Reliability.Exchange.OpenPsa;

/// <summary>Reads Open-PSA fault trees: each basic event is a component, and each gate that no other uses is a hazard.</summary>
internal sealed class OpenPsaReader
{
    private const string DeviatesNote = "Each random deviate in the files is taken at its mean.";

    private readonly Definitions _definitions;
    private readonly Values _values;
    private readonly List<Parameter> _parameters = [];
    private readonly BasicEvents _basicEvents = new();

    // Null while a gate is being read, which shows up a cycle.
    private readonly Dictionary<Definition, Expr?> _conditions = [];
    private readonly HashSet<Definition> _used = [];
    private int _depth;

    private OpenPsaReader(IEnumerable<XmlElement> roots, IReadOnlyDictionary<string, double> overrides)
    {
        _definitions = new Definitions(roots);
        _values = new Values(_definitions, overrides);
    }

    public static Model Read(IReadOnlyList<XmlElement> roots, IReadOnlyDictionary<string, double> overrides)
    {
        var (reader, source) = (new OpenPsaReader(roots, overrides), roots[0].Place.Source);
        var hazards = reader.ReadAll();
        return hazards.Count == 0
            ? throw roots[0].Error("the file defines no gate; if it holds a tree's events, give the tree's file too")
            : new Model(
                Path.GetFileNameWithoutExtension(source), source, reader._parameters, reader._basicEvents.Variables,
                reader._basicEvents.Events, hazards)
            {
                Illustrative = roots.Any(root => Attribute(root, "illustrative")?.Flag() == true),
                Notes = ModelNotes.None with { Assumptions = reader._values.HasDeviates ? [DeviatesNote] : [] },
            };
    }

    private static XmlElement? Attribute(XmlElement owner, string name) =>
        owner.Children.Find(child => child.Tag == "attributes")?.Children.Find(attribute => attribute.Optional("name") == name);

    private static Expr Not(Expr input) => Expr.Of(Operator.Not, input);

    private static Expr AtLeast(int needed, Expr[] inputs) => Expr.Of(Operator.AtLeast, [Expr.Constant(needed), .. inputs]);

    private static Expr Connective(XmlElement gate, Expr[] inputs) => (gate.Tag, inputs) switch
    {
        (_, []) => throw gate.Error($"<{gate.Tag}> has no inputs"),
        ("and", _) => Expr.Of(Operator.And, inputs),
        ("or", _) => Expr.Of(Operator.Or, inputs),
        ("nand", _) => Not(Expr.Of(Operator.And, inputs)),
        ("nor", _) => Not(Expr.Of(Operator.Or, inputs)),
        ("xor", _) => inputs.Aggregate((parity, input) => Expr.Of(Operator.NotEqual, parity, input)),
        ("iff", _) => inputs.Aggregate((same, input) => Not(Expr.Of(Operator.NotEqual, same, input))),
        ("not", [var only]) => Not(only),
        ("imply", [var premise, var conclusion]) => Expr.Of(Operator.Or, Not(premise), conclusion),
        ("atleast", _) => AtLeast(gate.WholeNumber("min", 0, inputs.Length), inputs),
        ("cardinality", _) when gate.WholeNumber("min", 0, inputs.Length) is var least => Expr.Of(
            Operator.And, AtLeast(least, inputs), Not(AtLeast(gate.WholeNumber("max", least, inputs.Length) + 1, inputs))),
        _ => throw gate.Error($"<{gate.Tag}> takes {(gate.Tag == "not" ? "one input" : "two inputs")}"),
    };

    private List<Hazard> ReadAll()
    {
        foreach (var definition in _definitions.Parameters)
        {
            if (_values.OfParameter(definition).Constant is { } value)
            {
                _parameters.Add(new Parameter(definition.Name, value));
            }
        }

        var gates = _definitions.Events.FindAll(definition => definition.Kind == "gate");
        _definitions.Events.FindAll(definition => definition is { Kind: not "gate", IsInCcfGroup: false })
            .ForEach(leaf => ConditionOf(leaf));
        _definitions.CcfGroups.ForEach(AddGroup);
        gates.ForEach(gate => ConditionOf(gate));
        return gates.FindAll(gate => !_used.Contains(gate)).ConvertAll(top => new Hazard(
            top.Name, ConditionOf(top), Attribute(top.Element, "severity")?.WholeNumber("value", 1, RiskScales.Ranks),
            top.Element.Place)
        {
            Target = TargetOf(top),
        });
    }

    private Target? TargetOf(Definition top) => Attribute(top.Element, "target-per-hour") is not { } target ? null
        : _values.Number(target) is > 0 and <= 1 and var perHour ? new Target(perHour)
        : throw target.Error("a target lies above 0, and up to 1");

    private void AddGroup(Definition group)
    {
        var members =
            CcfGroup.Section(group.Element, "members").Children.ConvertAll(member => _definitions.Resolve(member, group.Scope));
        var causes = members.ConvertAll(_ => new List<Expr>());
        foreach (var (set, probability) in CcfGroup.EventsOf(group, _values))
        {
            var names = string.Join('+', set.Select(member => members[member].Name));
            var name = set.Length == 1 ? names : $"{group.Name}[{(set.Length == members.Count ? "all" : names)}]";
            var occurs = _basicEvents.Add(name, group.Element, probability, isCause: set.Length > 1);
            Array.ForEach(set, member => causes[member].Add(occurs));
        }

        foreach (var (member, own) in members.Zip(causes))
        {
            _conditions[member] = Expr.Of(Operator.Or, [.. own]);
        }
    }

    private Expr HouseEvent(Definition definition)
    {
        _parameters.Add(new Parameter(definition.Name, _values.HouseEvent(definition) ? 1 : 0));
        return Expr.Constant(_parameters[^1].Value);
    }

    private Expr ConditionOf(Definition definition)
    {
        if (!_conditions.TryAdd(definition, null))
        {
            return _conditions[definition] ?? throw definition.Element.Error($"the gate '{definition.Name}' is its own input");
        }

        return _conditions[definition] = definition.Kind switch
        {
            "gate" => Formula(definition.Body ?? throw definition.Element.Error("the gate is empty"), definition.Scope),
            "house-event" => HouseEvent(definition),
            _ => _basicEvents.Add(definition.Name, definition.Element, _values.Of(definition)),
        };
    }

    private Expr Formula(XmlElement formula, string scope)
    {
        // A level of gates is a reference and a connective.
        var condition = ++_depth > 2 * Expr.MaxDepth ? null : formula.Tag switch
        {
            "gate" or "basic-event" or "house-event" or "event" => Reference(_definitions.Resolve(formula, scope)),
            "constant" => formula.Flag() ? Expr.One : Expr.Zero,
            "and" or "or" or "not" or "xor" or "iff" or "nand" or "nor" or "imply" or "atleast" or "cardinality" =>
                Connective(formula, [.. formula.Children.ConvertAll(input => Formula(input, scope))]),
            _ => throw formula.Unsupported(),
        };
        _depth--;
        return condition is { Depth: <= Expr.MaxDepth }
            ? condition
            : throw formula.Error($"the tree is more than {Expr.MaxDepth} gates deep");
    }

    private Expr Reference(Definition definition)
    {
        _used.Add(definition);
        return ConditionOf(definition);
    }
}
