using System.Text.RegularExpressions;
using ReliabOnboard.InputFiles;
using ReliabOnboard.Reliability.Expressions;

namespace ReliabOnboard.Reliability.Models.Yaml;

/// <summary>What has been read of a YAML model so far, and the values that can be read with its names.</summary>
internal sealed partial class ModelDraft
{
    private const int MaxExpressionLetters = 8 << 20;

    // Shorthand writes a rate out once for each copy, and a rate may itself count the copies.
    private const int MaxEventTerms = 4_000_000;

    private readonly List<ModelEvent> _events = [];
    private int _letters;
    private double _terms;

    public Names Names { get; } = new();

    public List<Variable> Variables { get; } = [];

    public IReadOnlyList<ModelEvent> Events => _events;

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

    /// <summary>The rate of something that takes this mean time: a time with its unit, or an expression in hours.</summary>
    public Expr RateOfMeanTime(YamlValue value)
    {
        var hours = NumberAndWord().IsMatch(value.Text()) ? value.Seconds() / 3600 : Number(value);
        return hours > 0 ? Expr.Constant(1 / hours) : throw value.Error("the time must be above 0");
    }

    /// <summary>The components in a list of names, where a part stands for all its copies.</summary>
    public int[] Components(YamlValue list) =>
    [
        .. (list.IsList ? list.Items() : [list]).SelectMany(name => Names.Variables(name.Text(), () => name.Place)
            .Select(index => Variables[index].IsCounter ? throw name.Error($"'{name.Text()}' is a counter") : index)).Distinct(),
    ];

    [GeneratedRegex(@"^[0-9.][0-9.,'\u2019\s]*([eE]\W?[0-9]+\s*)?[a-zA-Z]+\s*$")]
    private static partial Regex NumberAndWord();
}
