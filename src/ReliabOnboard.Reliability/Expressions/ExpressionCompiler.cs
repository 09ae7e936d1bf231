namespace ReliabOnboard.Reliability.Expressions;

internal delegate double StateFunction(int[] state);

/// <summary>
/// Turns an expression into closures, which unlike generated code also work in a program compiled ahead of time.
/// </summary>
internal static class ExpressionCompiler
{
    public static StateFunction Compile(this Expr expr)
    {
        var (op, value, index) = (expr.Op, expr.Value, expr.Index);
        if (expr.Operands is [{ Op: Operator.Variable, Index: var variable }, { IsConstant: true, Value: var constant }]
            && op != Operator.AtLeast)
        {
            // Nearly every guard and update has this shape.
            return state => op.Apply(state[variable], constant);
        }

        var operands = Array.ConvertAll(expr.Operands, Compile);
        return op switch
        {
            Operator.Constant => _ => value,
            Operator.Variable => state => state[index],
            Operator.And or Operator.Or => state => Decide(op == Operator.Or, operands, state),
            Operator.AtLeast => state => AtLeast(operands, state),
            _ when op.IsUnary() => state => op.Apply(operands[0](state)),
            _ => state => Fold(op, operands, state),
        };
    }

    private static double Decide(bool deciding, StateFunction[] operands, int[] state)
    {
        foreach (var operand in operands)
        {
            if (operand(state) != 0 == deciding)
            {
                return Arithmetic.Truth(deciding);
            }
        }

        return Arithmetic.Truth(!deciding);
    }

    private static double AtLeast(StateFunction[] operands, int[] state)
    {
        var holding = 0;
        foreach (var operand in operands.AsSpan(1))
        {
            holding += operand(state) != 0 ? 1 : 0;
        }

        return Arithmetic.Truth(holding >= operands[0](state));
    }

    private static double Fold(Operator op, StateFunction[] operands, int[] state)
    {
        var result = operands[0](state);
        foreach (var operand in operands.AsSpan(1))
        {
            result = op.Apply(result, operand(state));
        }

        return result;
    }
}
