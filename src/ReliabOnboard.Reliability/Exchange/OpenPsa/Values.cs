using ReliabOnboard.InputFiles;
using ReliabOnboard.Reliability.Expressions;

namespace ReliabOnboard.Reliability.Exchange.OpenPsa;

/// <summary>Works out the parameters, house events and expressions of Open-PSA files.</summary>
internal sealed class Values(Definitions definitions, IReadOnlyDictionary<string, double> overrides)
{
    // Parameters that depend on the time are worked out wherever they are used, and at every time asked for.
    private const int MaxTerms = 10_000;

    // Null while one is being worked out, which shows up a cycle.
    private readonly Dictionary<Definition, Quantity?> _parameters = [];
    private readonly Dictionary<string, NumberReader> _numbersOfFile = [];
    private int _depth;

    public bool HasDeviates { get; private set; }

    public bool HouseEvent(Definition definition)
    {
        var written = definition.Body is { } body && (body.Tag == "constant" ? body.Flag() : throw body.Unsupported());
        return overrides.GetValueOrDefault(definition.Name, written ? 1 : 0) switch
        {
            0 => false,
            1 => true,
            var other => throw definition.Element.Error($"a house event is 0 or 1, not {other}"),
        };
    }

    public Quantity OfParameter(Definition definition)
    {
        if (!_parameters.TryAdd(definition, null))
        {
            return _parameters[definition] ?? throw definition.Element.Error($"'{definition.Name}' is defined by itself");
        }

        var written = Of(definition) ?? throw definition.Element.Error($"'{definition.Name}' has no value");
        return _parameters[definition] = overrides.TryGetValue(definition.Name, out var value) ? Quantity.Of(value) : written;
    }

    /// <summary>Null if it has no expression.</summary>
    public Quantity? Of(Definition definition)
    {
        RequireHours(definition.Element);
        return definition.Body is { } body ? Evaluate(body, definition.Scope) : null;
    }

    public double Number(XmlElement element)
    {
        var file = element.Place.Source;
        var numbers = _numbersOfFile.GetValueOrDefault(file) ?? (_numbersOfFile[file] = new NumberReader());
        return numbers.Read(element.Required("value"), () => element.Place);
    }

    public Quantity Evaluate(XmlElement expression, string scope)
    {
        RequireHours(expression);
        if (++_depth > Expr.MaxDepth)
        {
            throw expression.Error($"more than {Expr.MaxDepth} parameters deep");
        }

        var quantity = expression.Tag switch
        {
            "float" or "int" => Quantity.Of(Number(expression)),
            "bool" => Quantity.Of(expression.Flag() ? 1 : 0),
            "parameter" => OfParameter(definitions.Resolve(expression, scope)),
            "system-mission-time" => Quantity.MissionTime,
            var tag when BuiltIns.Has(tag) => BuiltIns.Of(expression, Arguments(expression, scope)),
            _ => Function(expression, scope),
        };
        _depth--;
        return quantity.Constant is { } value && !double.IsFinite(value)
            ? throw expression.Error($"<{expression.Name}> is not a finite number")
            : quantity.Size > MaxTerms ? throw expression.Error($"written out, this passes the limit of {MaxTerms:N0} terms")
            : quantity;
    }

    // Tools disagree on whether other units are converted or only shown.
    private static void RequireHours(XmlElement element)
    {
        var unit = element.Optional("unit")?.ToLowerInvariant();
        if (unit is not (null or "hours" or "hours-1" or "float" or "int" or "bool" or "demands"))
        {
            throw element.Error($"the unit '{unit}' is not supported; give times in hours and rates in hours-1");
        }
    }

    // A switch's cases and a histogram's bins each hold two expressions, which join the list.
    private static IEnumerable<XmlElement> Flattened(XmlElement expression)
    {
        var (pairs, alone, rule) = expression.Tag switch
        {
            "switch" => ("case", expression.Children.Count - 1, "<case>s of a condition and a value, and then a value"),
            "histogram" => ("bin", 0, "a lower bound, and then <bin>s of an upper bound and a weight"),
            _ => (null, 0, ""),
        };
        return expression.Children.SelectMany((child, index) => pairs is null || index == alone ? [child]
            : child.Tag == pairs && child.Children.Count == 2 ? child.Children
            : throw child.Error($"<{expression.Name}> takes {rule}"));
    }

    private Quantity[] Arguments(XmlElement expression, string scope) =>
        [.. Flattened(expression).Select(argument => Evaluate(argument, scope))];

    private Quantity Function(XmlElement expression, string scope)
    {
        var (least, most, apply) = Functions.Find(expression.Tag) ?? throw expression.Unsupported();
        var arguments = Arguments(expression, scope);
        HasDeviates |= Functions.IsDeviate(expression.Tag);
        if (arguments.Length < least || arguments.Length > most)
        {
            var wanted = least == most ? $"{least}" : arguments.Length < least ? $"at least {least}" : $"at most {most}";
            throw expression.Error($"<{expression.Name}> has {arguments.Length} arguments, and takes {wanted}");
        }

        return expression.Tag == "mul" ? Quantity.Product(arguments) : Quantity.Combine(arguments, apply);
    }
}
