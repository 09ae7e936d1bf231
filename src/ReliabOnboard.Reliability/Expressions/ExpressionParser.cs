using ReliabOnboard.InputFiles;

namespace ReliabOnboard.Reliability.Expressions;

internal sealed class ExpressionParser
{
    private const int MaxNesting = 100;

    private static readonly string[] Functions = ["atleast", "min", "max", "exp", "floor", "failed", "working"];

    private readonly Tokens _tokens;
    private readonly Names _names;
    private readonly NumberReader _numbers;
    private int _nesting;

    private ExpressionParser(Tokens tokens, Names names, NumberReader numbers) =>
        (_tokens, _names, _numbers) = (tokens, names, numbers);

    public static Expr Parse(string text, Names names, NumberReader numbers, Func<int, Place> placeOf)
    {
        var tokens = new Tokens(text, placeOf);
        var expr = new ExpressionParser(tokens, names, numbers).Disjunction();
        return tokens.Current == "" ? expr : throw tokens.Expected("an operator");
    }

    private Expr Disjunction() => Chain(Conjunction, token => token.ToLowerInvariant() is "or" ? Operator.Or : null);

    private Expr Conjunction() => Chain(Negation, token => token.ToLowerInvariant() is "and" ? Operator.And : null);

    private Expr Negation() => _names.IsKeyword(_tokens.Current, "not") && _tokens.TakeIf(_tokens.Current)
        ? Expr.Of(Operator.Not, Nested(Negation))
        : Comparison();

    private Expr Comparison()
    {
        var left = Sum();
        if (ComparisonOf(_tokens.Current) is not { } op)
        {
            return left;
        }

        _tokens.Take();
        var comparison = Counting.Compare(op, left, Sum());
        return ComparisonOf(_tokens.Current) is null
            ? comparison
            : throw new InputException(_tokens.Here(), "comparisons do not chain; join two with 'and'");
    }

    private static Operator? ComparisonOf(string token) => token switch
    {
        "<" => Operator.Less,
        "<=" => Operator.LessOrEqual,
        "==" => Operator.Equal,
        "!=" => Operator.NotEqual,
        ">=" => Operator.GreaterOrEqual,
        ">" => Operator.Greater,
        _ => null,
    };

    private Expr Sum() => Chain(Product, token => token switch { "+" => Operator.Add, "-" => Operator.Subtract, _ => null });

    private Expr Product() =>
        Chain(Signed, token => token switch { "*" => Operator.Multiply, "/" => Operator.Divide, _ => null });

    private Expr Signed() => _tokens.TakeIf("-") ? Expr.Of(Operator.Subtract, Expr.Zero, Nested(Signed))
        : _tokens.TakeIf("+") ? Nested(Signed)
        : Atom();

    private Expr Chain(Func<Expr> operand, Func<string, Operator?> operatorOf)
    {
        var result = operand();
        while (operatorOf(_tokens.Current) is { } op)
        {
            List<Expr> operands = [result];
            while (operatorOf(_tokens.Current) == op)
            {
                _tokens.Take();
                operands.Add(operand());
            }

            result = Expr.Of(op, [.. operands]);
            if (result.Depth > Expr.MaxDepth)
            {
                throw new InputException(_tokens.Here(), $"the expression is more than {Expr.MaxDepth} operators deep");
            }
        }

        return result;
    }

    private Expr Nested(Func<Expr> inner)
    {
        if (++_nesting > MaxNesting)
        {
            throw new InputException(_tokens.Here(), $"the expression is nested deeper than {MaxNesting} levels");
        }

        var expr = inner();
        _nesting--;
        return expr;
    }

    private Expr Atom()
    {
        var place = _tokens.Here;
        if (_tokens.TakeIf("("))
        {
            var inner = Nested(Disjunction);
            return _tokens.TakeIf(")") ? inner : throw _tokens.Expected("')'");
        }

        if (_tokens.AtNumber)
        {
            if (_tokens.NumberAcrossComma is { } both)
            {
                _numbers.Doubt(both, place);
            }

            return Expr.Constant(_numbers.Read(_tokens.Take(), place));
        }

        var name = _tokens.AtName && _tokens.Current is not ("and" or "or" or "not")
            ? _tokens.Take()
            : throw _tokens.Expected("a number, a name or '('");
        return _tokens.Current == "(" ? Call(name, place)
            : _names.IsKeyword(name, "true") ? Expr.One
            : _names.IsKeyword(name, "false") ? Expr.Zero
            : _names.Value(name, place);
    }

    private Expr Call(string name, Func<Place> place)
    {
        var function = Array.Find(Functions, known => known.Equals(name, StringComparison.OrdinalIgnoreCase))
            ?? throw new InputException(place(), Spelling.Unknown("function", name, Functions));
        _tokens.OpenCalls++;
        _tokens.Take();
        var counts = function is "failed" or "working";
        List<Expr> arguments = [];
        do
        {
            arguments.AddRange(counts ? Members(function == "failed" ? Expr.Failed : Expr.Working) : [Nested(Disjunction)]);
        }
        while (_tokens.TakeIf(","));

        _tokens.OpenCalls--;
        return !_tokens.TakeIf(")") ? throw _tokens.Expected("',' or ')'") : (function, arguments.Count) switch
        {
            _ when counts => Expr.Of(Operator.Add, [Expr.Zero, .. arguments]),
            ("atleast", > 1) => Expr.Of(Operator.AtLeast, [.. arguments]),
            ("atleast", _) => throw new InputException(place(), "atleast takes a number and then the conditions to count"),
            ("min", _) => Expr.Of(Operator.Min, [.. arguments]),
            ("max", _) => Expr.Of(Operator.Max, [.. arguments]),
            ("exp", 1) => Expr.Of(Operator.Exp, arguments[0]),
            ("floor", 1) => Expr.Of(Operator.Floor, arguments[0]),
            _ => throw new InputException(place(), $"{function} takes one argument; within a function, decimals take a point"),
        };
    }

    private Expr[] Members(Func<int, Expr> condition)
    {
        var place = _tokens.Here;
        var name = _tokens.AtName ? _tokens.Take() : throw _tokens.Expected("the name of a component or part");
        return [.. _names.Variables(name, place).Select(condition)];
    }
}
