using ReliabOnboard.Reliability.Expressions;
using ReliabOnboard.Reliability.Input;

namespace ReliabOnboard.Reliability.Models.Yaml;

/// <summary>What has been read of a YAML model so far, and the values that can be read with its names.</summary>
internal sealed class ModelDraft(string text)
{
    // YAML aliases let a short file repeat a long expression or list many times over.
    private const int MaxExpressionLetters = 8 << 20;
    private const int MaxExpressions = 500_000;

    private int _letters;
    private int _expressions;

    public Names Names { get; } = new();

    public List<Variable> Variables { get; } = [];

    public List<ModelEvent> Events { get; } = [];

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

    public Expr Expression(YamlValue value)
    {
        _letters += value.Text().Length;
        return _letters > MaxExpressionLetters || ++_expressions > MaxExpressions
            ? throw value.Error(
                $"more than the limit of {MaxExpressions:N0} expressions or {MaxExpressionLetters >> 20} MB of them")
            : ExpressionParser.Parse(value.Text(), Names, offset => PlaceWithin(value, offset));
    }

    public double Number(YamlValue value, double min = double.MinValue, double max = double.MaxValue) => Expression(value) switch
    {
        { IsConstant: false } => throw value.Error("this cannot depend on the state; use numbers and parameters"),
        { Value: var number } when !double.IsFinite(number) => throw value.Error($"'{value.Text()}' is not a finite number"),
        { Value: var number } when number < min => throw value.Error($"{number} is below the least allowed value, {min}"),
        { Value: var number } when number > max => throw value.Error($"{number} is above the greatest allowed value, {max}"),
        { Value: var number } => number,
    };

    public int WholeNumber(YamlValue value, int min, int max = int.MaxValue) =>
        Number(value, min, max) is var number && double.IsInteger(number)
            ? (int)number
            : throw value.Error($"{number} is not a whole number");

    /// <summary>A rate that depends on the state is checked later, in each state where its event can happen.</summary>
    public Expr Rate(YamlValue value) => Expression(value) switch
    {
        { IsConstant: true, Value: < 0 and var rate } => throw value.Error($"the rate {rate} is below 0"),
        var rate => rate,
    };

    /// <summary>The rate of something that takes this mean time: a time with its unit, or an expression in hours.</summary>
    public Expr RateOfMeanTime(YamlValue value)
    {
        var written = value.Text().TrimEnd();
        var hasUnit = written is [>= '0' and <= '9', .., 's' or 'n' or 'h'] && !written.AsSpan().ContainsAny("*/(_+");
        var hours = hasUnit ? value.Seconds() / 3600 : Number(value);
        return hours > 0 ? Expr.Constant(1 / hours) : throw value.Error("the time must be above 0");
    }

    /// <summary>The components in a list of names, where a part stands for all its copies.</summary>
    public int[] Components(YamlValue list) =>
    [
        .. (list.IsList ? list.Items() : [list]).SelectMany(name => Names.Variables(name.Text(), () => name.Place)
            .Select(index => Variables[index].IsCounter ? throw name.Error($"'{name.Text()}' is a counter") : index)).Distinct(),
    ];

    // YAML folds lines and drops quotes, but keeps every other visible letter: count those.
    private Place PlaceWithin(YamlValue value, int offset)
    {
        var lines = text.Split('\n');
        var (line, column) = ((int)value.Place.Line - 1, (int)value.Place.Column - 1);
        var opening = line < lines.Length ? lines[line].ElementAtOrDefault(column) : '\0';
        (line, column) = opening is '|' or '>' ? (line + 1, 0) : (line, opening is '"' or '\'' ? column + 1 : column);
        var lettersBefore = Math.Min(Visible(value.Text()[..offset]), Visible(value.Text()) - 1);
        for (; line < lines.Length && lettersBefore >= 0; line++, column = 0)
        {
            for (; column < lines[line].Length; column++)
            {
                if (!char.IsWhiteSpace(lines[line][column]) && lettersBefore-- == 0)
                {
                    return value.Place with { Line = line + 1, Column = column + 1 };
                }
            }
        }

        return value.Place;

        static int Visible(string letters) => letters.Count(letter => !char.IsWhiteSpace(letter));
    }
}
