using ReliabOnboard.InputFiles;
using ReliabOnboard.Reliability.Diagrams;
using ReliabOnboard.Reliability.Expressions;

namespace ReliabOnboard.Reliability.Hazards;

/// <summary>
/// Builds the binary diagram of a condition. Arithmetic across groups keeps one diagram for each possible value.
/// </summary>
internal sealed class ConditionTranslator(Bdd bdd, Func<Expr, Level?> levelOfLeaf, int[] vector, Place place)
{
    private const long MaxValuePairs = 4_000_000;
    private const long MaxPairsInAll = 200_000_000;

    private readonly Dictionary<Expr, int> _conditions = [];
    private long _pairs;

    public int Holds(Expr expr)
    {
        if (!_conditions.TryGetValue(expr, out var function))
        {
            _conditions[expr] = function = Translate(expr);
        }

        return function;
    }

    private int Translate(Expr expr)
    {
        if (levelOfLeaf(expr) is { } level)
        {
            var values = level.ValuesOf(expr, vector);
            return Select(level, index => values[index] != 0);
        }

        switch (expr.Op)
        {
            case Operator.Not:
                return bdd.Not(Holds(expr.Operands[0]));
            case Operator.And or Operator.Or:
                var result = expr.Op == Operator.And ? Bdd.True : Bdd.False;
                foreach (var operand in DeepestFirst(expr.Operands))
                {
                    result = expr.Op == Operator.And ? bdd.And(result, operand) : bdd.Or(result, operand);
                }

                return result;
            case Operator.AtLeast:
                var operands = DeepestFirst(expr.Operands[1..]);
                return expr.Operands[0].IsConstant
                    ? bdd.AtLeast(expr.Operands[0].Value, operands)
                    : Any(Values(expr.Operands[0]).Select(needed => bdd.And(needed.Value, bdd.AtLeast(needed.Key, operands))));
            default:
                return Any(Calculate(expr).Where(value => value.Key != 0).Select(value => value.Value));
        }
    }

    private int[] DeepestFirst(Expr[] operands) => bdd.DeepestFirst(Array.ConvertAll(operands, Holds));

    private int Any(IEnumerable<int> functions) => functions.Aggregate(Bdd.False, bdd.Or);

    /// <summary>Each value that the expression can take, and the condition under which it does.</summary>
    private Dictionary<double, int> Values(Expr expr)
    {
        if (levelOfLeaf(expr) is { } level)
        {
            var values = level.ValuesOf(expr, vector);
            Spend((long)values.Distinct().Count() * values.Length);
            return values.Distinct().ToDictionary(value => value, value => Select(level, index => values[index].Equals(value)));
        }

        return expr.Op.IsCondition() ? new() { [1] = Holds(expr), [0] = bdd.Not(Holds(expr)) } : Calculate(expr);
    }

    private Dictionary<double, int> Calculate(Expr expr)
    {
        if (expr.IsConstant)
        {
            return new() { [expr.Value] = Bdd.True };
        }

        var operands = expr.Operands;
        var result = Values(operands[0]);
        return expr.Op.IsUnary()
            ? Pair(result, Values(Expr.Zero), (value, _) => expr.Op.Apply(value))
            : operands.Skip(1).Aggregate(result, (left, operand) => Pair(left, Values(operand), (a, b) => expr.Op.Apply(a, b)));
    }

    private Dictionary<double, int> Pair(
        Dictionary<double, int> left, Dictionary<double, int> right, Func<double, double, double> op)
    {
        var pairs = (long)left.Count * right.Count;
        Spend(pairs <= MaxValuePairs ? pairs : throw TooManyPairs(MaxValuePairs));
        Dictionary<double, int> result = [];
        foreach (var (a, whenA) in left)
        {
            foreach (var (b, whenB) in right)
            {
                if (bdd.And(whenA, whenB) is var both and not Bdd.False)
                {
                    result[op(a, b)] = bdd.Or(result.GetValueOrDefault(op(a, b)), both);
                }
            }
        }

        return result;
    }

    private void Spend(long pairs) => _pairs += _pairs + pairs <= MaxPairsInAll ? pairs : throw TooManyPairs(MaxPairsInAll);

    private InputException TooManyPairs(long limit) =>
        new(place, $"this hazard's arithmetic passes the limit of {limit:N0} pairs of values");

    /// <summary>The function that holds in the chosen classes. Spare codes repeat the last class.</summary>
    private int Select(Level level, Func<int, bool> isChosen, int bit = 0, int code = 0) => bit == level.Bits
        ? isChosen(Math.Min(code, level.Classes - 1)) ? Bdd.True : Bdd.False
        : bdd.Branch(
            level.FirstBit + bit, Select(level, isChosen, bit + 1, code * 2), Select(level, isChosen, bit + 1, (code * 2) + 1));
}
