namespace ReliabOnboard.Reliability.Expressions;

internal enum Operator
{
    Constant, Variable,
    Not, Exp, Floor,
    Add, Subtract, Multiply, Divide, Min, Max,
    Less, LessOrEqual, Equal, NotEqual, GreaterOrEqual, Greater, And, Or,

    /// <summary>The first operand says how many of the others must hold.</summary>
    AtLeast,
}

/// <summary>What each operator means. A condition is 1 or 0, and any number but 0 holds.</summary>
internal static class Arithmetic
{
    public static bool IsUnary(this Operator op) => op is Operator.Not or Operator.Exp or Operator.Floor;

    public static bool IsCondition(this Operator op) => op is Operator.Not or >= Operator.Less;

    public static double Apply(this Operator op, double value) => op switch
    {
        Operator.Not => Truth(value == 0),
        Operator.Exp => Math.Exp(value),
        Operator.Floor => Math.Floor(value),
        _ => throw new ArgumentOutOfRangeException(nameof(op)),
    };

    public static double Apply(this Operator op, double left, double right) => op switch
    {
        Operator.Add => left + right,
        Operator.Subtract => left - right,
        Operator.Multiply => left * right,
        Operator.Divide => left / right,
        Operator.Min => Math.Min(left, right),
        Operator.Max => Math.Max(left, right),
        Operator.Less => Truth(left < right),
        Operator.LessOrEqual => Truth(left <= right),
        Operator.Equal => Truth(left == right),
        Operator.NotEqual => Truth(left != right),
        Operator.GreaterOrEqual => Truth(left >= right),
        Operator.Greater => Truth(left > right),
        Operator.And => Truth(left != 0 && right != 0),
        Operator.Or => Truth(left != 0 || right != 0),
        _ => throw new ArgumentOutOfRangeException(nameof(op)),
    };

    public static double Truth(bool holds) => holds ? 1 : 0;
}
