using System.Globalization;
using ReliabOnboard.Reliability.Input;

namespace ReliabOnboard.Reliability.Expressions;

internal sealed class ExpressionParser
{
    private const int MaxNesting = 100;

    private static readonly string[] Functions = ["atleast", "min", "max", "exp", "floor", "failed", "working"];

    private readonly Tokens _tokens;
    private readonly Names _names;
    private int _nesting;

    private ExpressionParser(Tokens tokens, Names names) => (_tokens, _names) = (tokens, names);

    public static Expr Parse(string text, Names names, Func<int, Place> placeOf)
    {
        var tokens = new Tokens(text, placeOf);
        var expr = new ExpressionParser(tokens, names).Disjunction();
        return tokens.Current == "" ? expr : throw tokens.Expected("an operator");
    }

    private Expr Disjunction() => Chain(Conjunction, token => token == "or" ? Operator.Or : null);

    private Expr Conjunction() => Chain(Negation, token => token == "and" ? Operator.And : null);

    private Expr Negation() => _tokens.TakeIf("not") ? Expr.Of(Operator.Not, Nested(Negation)) : Comparison();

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
            var digits = _tokens.Take();
            return double.TryParse(digits, NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
                && double.IsFinite(value)
                ? Expr.Constant(value)
                : throw new InputException(place(), $"'{digits}' is not a number");
        }

        var name = _tokens.AtName && _tokens.Current is not ("and" or "or" or "not")
            ? _tokens.Take()
            : throw _tokens.Expected("a number, a name or '('");
        return _tokens.TakeIf("(") ? Call(name, place) : name switch
        {
            "true" => Expr.One,
            "false" => Expr.Zero,
            _ => _names.Value(name, place),
        };
    }

    private Expr Call(string function, Func<Place> place)
    {
        if (!Functions.Contains(function))
        {
            throw new InputException(place(), Spelling.Unknown("function", function, Functions));
        }

        var counts = function is "failed" or "working";
        List<Expr> arguments = [];
        do
        {
            arguments.AddRange(counts ? Members(function == "failed" ? Expr.Failed : Expr.Working) : [Nested(Disjunction)]);
        }
        while (_tokens.TakeIf(","));

        return !_tokens.TakeIf(")") ? throw _tokens.Expected("',' or ')'") : (function, arguments.Count) switch
        {
            _ when counts => Expr.Of(Operator.Add, [Expr.Zero, .. arguments]),
            ("atleast", > 1) => Expr.Of(Operator.AtLeast, [.. arguments]),
            ("atleast", _) => throw new InputException(place(), "atleast takes a number and then the conditions to count"),
            ("min", _) => Expr.Of(Operator.Min, [.. arguments]),
            ("max", _) => Expr.Of(Operator.Max, [.. arguments]),
            ("exp", 1) => Expr.Of(Operator.Exp, arguments[0]),
            ("floor", 1) => Expr.Of(Operator.Floor, arguments[0]),
            _ => throw new InputException(place(), $"{function} takes one argument"),
        };
    }

    private Expr[] Members(Func<int, Expr> condition)
    {
        var place = _tokens.Here;
        var name = _tokens.AtName ? _tokens.Take() : throw _tokens.Expected("the name of a component or part");
        return [.. _names.Variables(name, place).Select(condition)];
    }
}
