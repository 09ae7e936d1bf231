namespace ReliabOnboard.Reliability.Expressions;

/// <summary>Turns a count of conditions compared with a number into gates, which cost far less than arithmetic.</summary>
internal static class Counting
{
    public static Expr Compare(Operator comparison, Expr left, Expr right)
    {
        if (left.Op != Operator.Add || !left.Operands.All(operand => operand.Op.IsCondition() || operand == Expr.Zero)
            || !right.IsConstant || !double.IsInteger(right.Value))
        {
            return Expr.Of(comparison, left, right);
        }

        var conditions = Array.FindAll(left.Operands, operand => !operand.IsConstant);
        return comparison switch
        {
            Operator.GreaterOrEqual => From(right.Value),
            Operator.Greater => From(right.Value + 1),
            Operator.Less => Below(right.Value),
            Operator.LessOrEqual => Below(right.Value + 1),
            Operator.Equal => Expr.Of(Operator.And, From(right.Value), Below(right.Value + 1)),
            _ => Expr.Of(Operator.Or, Below(right.Value), From(right.Value + 1)),
        };

        Expr From(double least) => Expr.Of(Operator.AtLeast, [Expr.Constant(least), .. conditions]);

        Expr Below(double limit) => Expr.Of(Operator.Not, From(limit));
    }
}
