using System.Text.RegularExpressions;
using ReliabOnboard.InputFiles;
using ReliabOnboard.Reliability.Expressions;

namespace ReliabOnboard.Reliability.Models.Yaml;

/// <summary>What has been read of a YAML model so far, and the values that can be read with its names.</summary>
/// <param name="errorPower">
/// Where rates stand within their error factors: -1 at the low end, 0 as written, 1 at the high end.
/// </param>
internal sealed partial class ModelDraft(int errorPower)
{
    private const double PerHourPerFit = 1e-9;
    private const double GreatestErrorFactor = 1000;
    private const int MaxExpressionLetters = 8 << 20;

    // Shorthand writes a rate out once for each copy, and a rate may itself count the copies.
    private const int MaxEventTerms = 4_000_000;

    private readonly List<ModelEvent> _events = [];
    private int _letters;
    private double _terms;

    public Names Names { get; } = new();

    public List<Variable> Variables { get; } = [];

    public IReadOnlyList<ModelEvent> Events => _events;

    public bool HasErrorFactors { get; private set; }

    public int Add(Variable variable)
    {
        if (Variables.Count == Model.MaxVariables)
        {
            throw new InputException(variable.Place, $"more than the limit of {Model.MaxVariables:N0} variables");
        }

        Names.Declare(variable.Name, Expr.Variable(Variables.Count), variable.Place);
        Variables.Add(variable);
        return Variables.Count - 1;
    }

    public void Add(params IEnumerable<ModelEvent> events)
    {
        foreach (var change in events)
        {
            _events.Add((_terms += change.WrittenSize) <= MaxEventTerms ? change : throw new InputException(
                change.Place, $"the events pass the limit of {MaxEventTerms:N0} terms, with the shorthand written out"));
        }
    }

    public Expr Expression(YamlValue value) => (_letters += value.Text().Length) <= MaxExpressionLetters
        ? ExpressionParser.Parse(value.Text(), Names, value.Numbers, value.PlaceWithin)
        : throw value.Error($"more than the limit of {MaxExpressionLetters >> 20} MB of expressions");

    public double Number(YamlValue value, double min = double.MinValue, double max = double.MaxValue) => Expression(value) switch
    {
        { IsConstant: false } => throw value.Error("this cannot depend on the state; use numbers and parameters"),
        { Value: var number } when !double.IsFinite(number) => throw value.Error($"'{value.Text()}' is not a finite number"),
        { Value: var number } => NumberReader.Within(number, min, max, value.Place),
    };

    public int WholeNumber(YamlValue value, int min, int max = int.MaxValue) => value.Whole(Number(value, min, max));

    /// <summary>A rate that depends on the state is checked later, in each state where its event can happen.</summary>
    public Expr Rate(YamlValue value) => Expression(value) switch
    {
        { IsConstant: true, Value: < 0 and var rate } => throw value.Error($"the rate {rate} is below 0"),
        var rate => rate,
    };

    /// <param name="shift">Multiplies it.</param>
    public Expr FailureRate(YamlFields law, double shift)
    {
        var written = (law.Optional("rate"), law.Optional("mtbf"), law.Optional("fit")) switch
        {
            ({ } rate, null, null) => Rate(rate),
            (null, { } mtbf, null) => RateOfMeanTime(mtbf),
            (null, null, { } fit) => Expr.Constant(Number(fit, min: 0) * PerHourPerFit),
            _ => throw law.Map.Error("give exactly one of 'rate', 'mtbf' and 'fit'"),
        };
        return shift == 1 ? written : Expr.Of(Operator.Multiply, written, Expr.Constant(shift));
    }

    /// <summary>An entry's error factor, and what multiplies its rates in this reading.</summary>
    public (double Factor, double Shift) ErrorFactor(YamlFields law)
    {
        var factor = law.Optional("error_factor") is { } given ? Number(given, 1, GreatestErrorFactor) : 1;
        HasErrorFactors |= factor > 1;
        return (factor, Math.Pow(factor, errorPower));
    }

    /// <summary>A time with its unit, or an expression in hours.</summary>
    public double Hours(YamlValue value) =>
        AnyHours(value) is >= 0 and var hours ? hours : throw value.Error("the time is below 0");

    public double PositiveHours(YamlValue value) =>
        AnyHours(value) is > 0 and var hours ? hours : throw value.Error("the time must be above 0");

    /// <summary>The rate of something that takes this mean time.</summary>
    public Expr RateOfMeanTime(YamlValue value) => Expr.Constant(1 / PositiveHours(value));

    /// <summary>The components in a list of names, where a part stands for all its copies.</summary>
    public int[] Components(YamlValue list) =>
    [
        .. (list.IsList ? list.Items() : [list]).SelectMany(name => Names.Variables(name.Text(), () => name.Place)
            .Select(index => Variables[index].IsCounter ? throw name.Error($"'{name.Text()}' is a counter") : index)).Distinct(),
    ];

    private double AnyHours(YamlValue value) => NumberAndWord().IsMatch(value.Text()) ? value.Seconds() / 3600 : Number(value);

    [GeneratedRegex(@"^[0-9.][0-9.,'\u2019\s]*([eE]\W?[0-9]+\s*)?[a-zA-Z]+\s*$")]
    private static partial Regex NumberAndWord();
}
