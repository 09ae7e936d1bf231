using ReliabOnboard.InputFiles;
using ReliabOnboard.Reliability.Expressions;

namespace ReliabOnboard.Reliability.Exchange;

/// <summary>Works out the parameters, house events and failure laws of an Open-PSA file.</summary>
internal sealed class OpenPsaValues(OpenPsaDefinitions definitions, IReadOnlyDictionary<string, double> overrides)
{
    private readonly Dictionary<XmlElement, Quantity?> _parameters = [];
    private readonly NumberReader _numbers = new();
    private int _depth;

    internal enum Kind { Number, MissionTime, FailureRate }

    public static bool Flag(XmlElement constant) => constant.Required("value").ToLowerInvariant() switch
    {
        "true" or "1" => true,
        "false" or "0" => false,
        var other => throw constant.Error($"'{other}' is neither true nor false"),
    };

    public bool HouseEvent(XmlElement definition)
    {
        var written = OpenPsaDefinitions.BodyOf(definition) is { } body
            && (body.Tag == "constant" ? Flag(body) : throw OpenPsaDefinitions.Unsupported(body));
        return overrides.GetValueOrDefault(definition.Required("name"), written ? 1 : 0) switch
        {
            0 => false,
            1 => true,
            var other => throw definition.Error($"a house event is 0 or 1, not {other}"),
        };
    }

    /// <summary>The value of a parameter or a basic event.</summary>
    public Quantity Of(XmlElement definition)
    {
        var name = definition.Required("name");
        if (!_parameters.TryAdd(definition, null))
        {
            return _parameters[definition] ?? throw definition.Error($"'{name}' is defined by itself");
        }

        RequireHours(definition);
        var body = OpenPsaDefinitions.BodyOf(definition) ?? throw definition.Error($"'{name}' has no value");
        var written = Evaluate(body);
        return _parameters[definition] =
            definition.Tag == "define-parameter" && overrides.TryGetValue(name, out var value)
                ? new(Kind.Number, value)
                : written;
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

    private Quantity Evaluate(XmlElement expression)
    {
        RequireHours(expression);
        if (++_depth > Expr.MaxDepth)
        {
            throw expression.Error($"more than {Expr.MaxDepth} parameters deep");
        }

        var quantity = expression.Tag switch
        {
            "float" or "int" => new Quantity(Kind.Number, _numbers.Read(expression.Required("value"), () => expression.Place)),
            "bool" => new Quantity(Kind.Number, Flag(expression) ? 1 : 0),
            "parameter" => Of(definitions.Resolve(expression)),
            "system-mission-time" => new Quantity(Kind.MissionTime, 0),
            "exponential" => expression.Children.ConvertAll(Evaluate) switch
            {
                [(Kind.Number, >= 0 and var rate), (Kind.MissionTime, _)] => new Quantity(Kind.FailureRate, rate),
                [(Kind.Number, >= 0 and var rate), (Kind.Number, >= 0 and var hours)] =>
                    new Quantity(Kind.Number, FailedBy(rate * hours)),
                _ => throw expression.Error("<exponential> takes a rate and a time, neither below 0"),
            },
            _ => throw OpenPsaDefinitions.Unsupported(expression),
        };
        _depth--;
        return quantity;
    }

    // 1 - exp(-x), in a form that keeps its digits for small x.
    private static double FailedBy(double x) => x > 1 ? 1 - Math.Exp(-x) : 2 * Math.Exp(-x / 2) * Math.Sinh(x / 2);

    internal sealed record Quantity(Kind Kind, double Value);
}
