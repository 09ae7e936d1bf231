namespace ReliabOnboard.Reliability.Expressions;

/// <summary>Reads expressions as the gates and events of a fault tree.</summary>
internal static class Gates
{
    /// <summary>The variable, if the expression says that one is 0.</summary>
    public static int? FailedComponent(Expr expr) =>
        expr is { Op: Operator.Equal, Operands: [{ Op: Operator.Variable } variable, { IsConstant: true, Value: 0 }] }
            ? variable.Index
            : null;

    /// <summary>
    /// The Open-PSA connective and inputs of the gate that it is; null if it is none, or counts an input twice.
    /// </summary>
    public static (string Tag, Expr[] Inputs)? Of(Expr expr) => expr switch
    {
        { Op: Operator.And or Operator.Or or Operator.Not } => (expr.Op.ToString().ToLowerInvariant(), expr.Operands),
        _ when expr.Operands.DistinctBy(input => FailedComponent(input) ?? (object)input).Count() < expr.Operands.Length => null,
        { Op: Operator.NotEqual, Operands: [var left, var right] } when left.Op.IsCondition() && right.Op.IsCondition() =>
            ("xor", expr.Operands),
        { Op: Operator.AtLeast, Operands: [{ IsConstant: true, Value: var needed }, ..] } =>
            ($"atleast min=\"{Math.Ceiling(needed)}\"", expr.Operands[1..]),
        _ => null,
    };

    public static bool IsTree(Expr top, Predicate<int> isComponent)
    {
        HashSet<Expr> seen = [];
        return Check(top);

        bool Check(Expr expr) => !seen.Add(expr)
            || (FailedComponent(expr) is { } index ? isComponent(index) : Of(expr) is { } gate && gate.Inputs.All(Check));
    }
}
