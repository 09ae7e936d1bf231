using ReliabOnboard.InputFiles;
using ReliabOnboard.Reliability.Expressions;

namespace ReliabOnboard.Reliability.Tests.Fuzzing;

public class ExpressionFuzzTests
{
    private static readonly int[] State = [2, 0, 1];

    private static readonly string[] Words =
        ["(", ")", ",", "not ", " AND ", " or ", "atleast(", "failed(", "exp(", "-", "−", "≤", "1,5", "1.500", "1 000", "P"];

    [Fact]
    public void A_random_expression_has_the_value_that_plain_arithmetic_gives()
    {
        var expected = 0.0;
        new Fuzz("expression-values", cases: 2000) { MinAcceptedShare = 1 }.Run(
            random =>
            {
                (var text, expected) = Make(random, depth: 4);
                return text;
            },
            text => Assert.Equal(expected, Parse(text).Compile()(State)));
    }

    [Fact]
    public void A_damaged_expression_is_refused_or_has_one_value() => new Fuzz("expression", cases: 3000).Run(
        random => random.Mutate(Make(random, depth: 3).Text, Words),
        text =>
        {
            var expr = Parse(text);
            Assert.Equal(expr.Compile()(State) != 0, expr.HoldsIn(State));
        });

    private static Expr Parse(string text)
    {
        var (names, place) = (new Names(), new Place("e"));
        names.Declare("x", Expr.Variable(0), place);
        names.DeclareCopies("p", [1, 2], place);
        return ExpressionParser.Parse(text, names, new NumberReader(), _ => place);
    }

    private static (string Text, double Value) Make(Random random, int depth)
    {
        if (depth == 0 || random.OneIn(6))
        {
            return random.Pick(("x", 2), ("0", 0), ("1", 1), ("3", 3), ("0.5", 0.5), ("failed(p)", 1), ("working(p, x)", 2));
        }

        var ((a, x), (b, y), (c, z)) = (Make(random, depth - 1), Make(random, depth - 1), Make(random, depth - 1));
        return random.Pick(
            ($"({a} - {b} * {c})", x - (y * z)), ($"({a} - {b} + {c})", x - y + z), ($"(-{a} / 4)", -x / 4),
            ($"({a} or {b} and not {c})", Truth(x != 0 || (y != 0 && z == 0))), ($"({a} + {b} <= {c})", Truth(x + y <= z)),
            ($"({a} != {b})", Truth(x != y)), ($"({a} > {b})", Truth(x > y)),
            ($"max({a}, floor({b}))", Math.Max(x, Math.Floor(y))),
            ($"atleast({a}, {b}, {c})", Truth(Truth(y != 0) + Truth(z != 0) >= x)));

        static double Truth(bool holds) => holds ? 1 : 0;
    }
}
