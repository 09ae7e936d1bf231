using ReliabOnboard.InputFiles;

namespace ReliabOnboard.Reliability.Expressions;

/// <summary>
/// The names that an expression may use: parameters, variables, conditions, and parts that stand for all their copies.
/// Letter case matters only between names that differ in nothing else.
/// </summary>
internal sealed class Names
{
    // One short name can stand for thousands of copies.
    private const int MaxMentions = 1_000_000;

    private static readonly string[] Keywords = ["and", "or", "not", "true", "false"];

    private readonly Dictionary<string, Expr> _values = [];
    private readonly Dictionary<string, int[]> _copies = [];
    private readonly KnownNames _known = new("name", []);
    private readonly Dictionary<string, Func<Place>> _usedInOtherCase = new(StringComparer.OrdinalIgnoreCase);
    private int _mentions;

    /// <summary>What a name is that stands for no variable.</summary>
    public static string KindOf(Expr value) => value.IsConstant ? "a parameter" : "a condition or a phase";

    public void Declare(string name, Expr value, Place place) => _values.Add(Admit(name, place), value);

    public void DeclareCopies(string name, int[] variables, Place place) => _copies.Add(Admit(name, place), variables);

    /// <summary>Whether a word is that keyword. A name such as <c>Not</c> or <c>TRUE</c> goes first.</summary>
    public bool IsKeyword(string word, string keyword) =>
        word.Equals(keyword, StringComparison.OrdinalIgnoreCase) && !_known.Contains(word);

    public Expr Value(string name, Func<Place> place) => _values.GetValueOrDefault(Resolve(name, place))
        ?? throw new InputException(
            place(), $"'{name}' has copies; name one, such as {name}0, or count them with failed({name}) or working({name})");

    /// <summary>One variable, or every copy of a part.</summary>
    public int[] Variables(string name, Func<Place> place)
    {
        var variables = _copies.GetValueOrDefault(Resolve(name, place))
            ?? (Value(name, place) is { Op: Operator.Variable, Index: var index }
                ? [index]
                : throw new InputException(place(), $"'{name}' is {KindOf(Value(name, place))}, and a component is needed here"));
        return (_mentions += variables.Length) <= MaxMentions
            ? variables
            : throw new InputException(
                place(), $"more than the limit of {MaxMentions:N0} mentions of components, counting copies");
    }

    private string Resolve(string name, Func<Place> place)
    {
        if (!_known.Contains(name))
        {
            _usedInOtherCase.TryAdd(name, place);
        }

        return _known.Resolve(name, place);
    }

    private string Admit(string name, Place place)
    {
        var fault = name.Length == 0 || char.IsDigit(name[0]) || !name.All(Tokens.IsNameLetter)
            ? "is not a name; use letters, digits and _, and no digit first"
            : Keywords.Contains(name) ? "is a word of the expression language; choose another name"
            : _known.Contains(name) ? "is already defined"
            : null;
        if (fault is not null)
        {
            throw new InputException(place, $"'{name}' {fault}");
        }

        if (_usedInOtherCase.TryGetValue(name, out var use))
        {
            throw new InputException(
                use(), $"this could be '{_known.Resolve(name, use)}', or the later '{name}' of line {place.Line}");
        }

        _known.Add(name);
        return name;
    }
}
