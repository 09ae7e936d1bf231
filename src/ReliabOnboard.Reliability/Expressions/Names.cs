using ReliabOnboard.Reliability.Input;

namespace ReliabOnboard.Reliability.Expressions;

/// <summary>The names that an expression may use: parameters, variables, and parts that stand for all their copies.</summary>
internal sealed class Names
{
    private static readonly string[] Keywords = ["and", "or", "not", "true", "false"];

    private readonly Dictionary<string, Expr> _values = [];
    private readonly Dictionary<string, int[]> _copies = [];

    public void Declare(string name, Expr value, Place place) => _values.Add(Checked(name, place), value);

    public void DeclareCopies(string name, int[] variables, Place place) => _copies.Add(Checked(name, place), variables);

    public Expr Value(string name, Func<Place> place) => _values.GetValueOrDefault(name) ?? throw new InputException(
        place(),
        _copies.ContainsKey(name)
            ? $"'{name}' has copies; name one, such as {name}0, or count them with failed({name}) or working({name})"
            : Spelling.Unknown("name", name, _values.Keys.Concat(_copies.Keys)));

    /// <summary>One variable, or every copy of a part.</summary>
    public int[] Variables(string name, Func<Place> place) => _copies.GetValueOrDefault(name)
        ?? (Value(name, place) is { Op: Operator.Variable, Index: var index }
            ? [index]
            : throw new InputException(place(), $"'{name}' is a parameter, and a component is needed here"));

    private string Checked(string name, Place place)
    {
        var fault = name.Length == 0 || char.IsDigit(name[0]) || !name.All(Tokens.IsNameLetter)
            ? "is not a name; use letters, digits and _, and no digit first"
            : Keywords.Contains(name) ? "is a word of the expression language; choose another name"
            : _values.ContainsKey(name) || _copies.ContainsKey(name) ? "is already defined"
            : null;
        return fault is null ? name : throw new InputException(place, $"'{name}' {fault}");
    }
}
