namespace ReliabOnboard.Reliability.Expressions;

/// <summary>
/// An expression over a model's variables, with parameters already replaced by their values. An operator of two operands
/// takes more from left to right. Operands may be shared, as the gates of a fault tree are.
/// </summary>
internal sealed class Expr
{
    /// <summary>Everything that walks an expression recurses, so its readers refuse deeper ones.</summary>
    public const int MaxDepth = 1000;

    private Expr(Operator op, double value, Expr[] operands)
    {
        Op = op;
        Value = value;
        Operands = operands;
        foreach (var operand in operands)
        {
            Depth = Math.Max(Depth, operand.Depth + 1);
            WrittenSize += operand.WrittenSize;
        }
    }

    public static Expr Zero { get; } = Constant(0);

    public static Expr One { get; } = Constant(1);

    public Operator Op { get; }

    public double Value { get; }

    /// <summary>The variable's position in the state vector.</summary>
    public int Index => (int)Value;

    public Expr[] Operands { get; }

    public int Depth { get; }

    /// <summary>The number of terms with every shared operand written out.</summary>
    public double WrittenSize { get; } = 1;

    public bool IsConstant => Op == Operator.Constant;

    public static Expr Constant(double value) => new(Operator.Constant, value, []);

    public static Expr Variable(int index) => new(Operator.Variable, index, []);

    public static Expr Failed(int component) => Of(Operator.Equal, Variable(component), Zero);

    public static Expr Working(int component) => Of(Operator.Greater, Variable(component), Zero);

    /// <summary>Applies an operator, working out at once what does not depend on the state.</summary>
    public static Expr Of(Operator op, params Expr[] operands)
    {
        if (op == Operator.AtLeast && operands[0] is { IsConstant: true, Value: var needed }
            && !(needed > 1 && needed <= operands.Length - 2))
        {
            return needed <= 0 ? One
                : needed <= operands.Length - 1 ? Of(needed <= 1 ? Operator.Or : Operator.And, operands[1..])
                : Zero;
        }

        if (op is Operator.And or Operator.Or)
        {
            var deciding = op == Operator.Or;
            if (Array.Exists(operands, operand => operand.IsConstant && operand.Value != 0 == deciding))
            {
                return deciding ? One : Zero;
            }

            operands = Array.FindAll(operands, operand => !operand.IsConstant);
            return operands switch
            {
                [] => deciding ? Zero : One,
                [var only] => only.Op.IsCondition() ? only : new Expr(Operator.NotEqual, 0, [only, Zero]),
                _ => new Expr(op, 0, operands),
            };
        }

        var whole = new Expr(op, 0, operands);
        return Array.TrueForAll(operands, operand => operand.IsConstant) ? Constant(whole.Compile()([])) : whole;
    }

    /// <summary>The variables that it reads, each once, in order of appearance.</summary>
    public List<int> Variables()
    {
        List<int> variables = [];
        HashSet<int> listed = [];
        HashSet<Expr> seen = [];
        Visit(this);
        return variables;

        void Visit(Expr expr)
        {
            if (expr.Op == Operator.Variable && listed.Add(expr.Index))
            {
                variables.Add(expr.Index);
            }
            else if (expr.Operands.Length > 0 && seen.Add(expr))
            {
                Array.ForEach(expr.Operands, Visit);
            }
        }
    }

    public Expr Substitute(Func<int, Expr> replacement)
    {
        Dictionary<Expr, Expr> done = [];
        return Visit(this);

        Expr Visit(Expr expr) => expr.Op switch
        {
            Operator.Constant => expr,
            Operator.Variable => replacement(expr.Index),
            _ => done.GetValueOrDefault(expr) ?? (done[expr] = Of(expr.Op, Array.ConvertAll(expr.Operands, Visit))),
        };
    }

    public bool HoldsIn(IReadOnlyList<int> state) => Substitute(index => Constant(state[index])).Value != 0;
}
