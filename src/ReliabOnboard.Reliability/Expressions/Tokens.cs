using ReliabOnboard.InputFiles;

namespace ReliabOnboard.Reliability.Expressions;

/// <summary>Steps through the words, numbers and signs of an expression.</summary>
internal sealed class Tokens
{
    private readonly string _text;
    private readonly Func<int, Place> _placeOf;
    private int _start;
    private int _end;

    /// <param name="placeOf">Finds an offset into the text in the user's file.</param>
    public Tokens(string text, Func<int, Place> placeOf)
    {
        (_text, _placeOf) = (NumberReader.WithPlainMinus(text), placeOf);
        Take();
    }

    /// <summary>Empty at the end.</summary>
    public string Current { get; private set; } = "";

    /// <summary>Within a function's parentheses a comma parts arguments. Elsewhere it can only belong to a number.</summary>
    public int OpenCalls { get; set; }

    /// <summary>The number with the comma and the digit that follow it at once, as in min(1,5); null if none do.</summary>
    public string? NumberAcrossComma => NumberReader.IsMarkAt(_text, _end) ? _text[_start..(_end + 2)] : null;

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
        _start = _end;
        while (char.IsWhiteSpace(At(_start)))
        {
            _start++;
        }

        _end = EndOfToken();
        Current = _text[_start.._end] switch
        {
            "×" or "·" => "*",
            "≤" => "<=",
            "≥" => ">=",
            "≠" => "!=",
            var token => token,
        };
        return taken;
    }

    public bool TakeIf(string token) => Current == token && Take() == token;

    public InputException Expected(string what)
    {
        var hint = Current switch
        {
            "=" => "; compare with ==",
            "&" or "|" or "!" => "; write and, or, not",
            ";" => "; part arguments with a comma and a space",
            _ => "",
        };
        return new InputException(Here(), $"expected {what}, found {(Current == "" ? "the end" : $"'{Current}'")}{hint}");
    }

    private char At(int offset) => offset < _text.Length ? _text[offset] : '\0';

    private bool ContinuesNumber(int offset) => At(offset) == '.' || (At(offset) is '+' or '-' && At(offset - 1) is 'e' or 'E')
        || (NumberReader.IsMarkAt(_text, offset) && (At(offset) != ',' || OpenCalls == 0));

    private int EndOfToken()
    {
        var end = _start;
        var isNumber = char.IsAsciiDigit(At(end)) || At(end) == '.';
        while (IsNameLetter(At(end)) || (isNumber && ContinuesNumber(end)))
        {
            end++;
        }

        return end > _start || end == _text.Length
            ? end
            : end + (At(end) is '<' or '>' or '=' or '!' && At(end + 1) == '=' ? 2 : 1);
    }
}
