using ReliabOnboard.Reliability.Input;

namespace ReliabOnboard.Reliability.Expressions;

/// <summary>Steps through the words, numbers and signs of an expression.</summary>
internal sealed class Tokens
{
    private readonly string _text;
    private readonly Func<int, Place> _placeOf;
    private int _start;

    /// <param name="placeOf">Finds an offset into the text in the user's file.</param>
    public Tokens(string text, Func<int, Place> placeOf)
    {
        (_text, _placeOf) = (text, placeOf);
        Take();
    }

    /// <summary>Empty at the end.</summary>
    public string Current { get; private set; } = "";

    public bool AtNumber => Current is [(>= '0' and <= '9') or '.', ..];

    public bool AtName => !AtNumber && Current.Length > 0 && IsNameLetter(Current[0]);

    /// <summary>The current token's place, looked up only if an error needs it.</summary>
    public Func<Place> Here
    {
        get
        {
            var offset = _start;
            return () => _placeOf(offset);
        }
    }

    public static bool IsNameLetter(char letter) => char.IsLetterOrDigit(letter) || letter == '_';

    public string Take()
    {
        var taken = Current;
        _start += taken.Length;
        while (char.IsWhiteSpace(At(_start)))
        {
            _start++;
        }

        Current = _text[_start..EndOfToken()];
        return taken;
    }

    public bool TakeIf(string token) => Current == token && Take() == token;

    public InputException Expected(string what)
    {
        var hint = Current switch
        {
            "=" => "; compare with ==",
            "&" or "|" or "!" or "AND" or "OR" or "NOT" => "; write and, or, not",
            "," => "; decimals take a point",
            _ => "",
        };
        return new InputException(Here(), $"expected {what}, found {(Current == "" ? "the end" : $"'{Current}'")}{hint}");
    }

    private char At(int offset) => offset < _text.Length ? _text[offset] : '\0';

    private int EndOfToken()
    {
        var end = _start;
        var isNumber = char.IsAsciiDigit(At(end)) || At(end) == '.';
        while (IsNameLetter(At(end)) || (isNumber && (At(end) == '.' || (At(end) is '+' or '-' && At(end - 1) is 'e' or 'E'))))
        {
            end++;
        }

        return end > _start || end == _text.Length
            ? end
            : end + (At(end) is '<' or '>' or '=' or '!' && At(end + 1) == '=' ? 2 : 1);
    }
}
