using ReliabOnboard.Reliability.Expressions;

namespace ReliabOnboard.Reliability.Trees;

internal enum GateKind { Event, And, AtLeast, Xor }

/// <summary>
/// A fault tree in a form that is easy to rewrite. A signal is twice a gate's number, plus 1 if it is negated. An or is a negated
/// and of negated inputs, so each rule is needed once. Equal gates are one, and inputs come before their gates.
/// </summary>
internal sealed class Circuit
{
    public const int True = 0;
    public const int False = 1;

    private readonly Dictionary<Gate, int> _numbers = [];

    public List<Gate> Gates { get; } = [new(GateKind.And, 0, [])];

    public int Top { get; set; }

    /// <returns>Null unless the condition is made of gates over failed components.</returns>
    public static Circuit? Of(Expr condition)
    {
        var circuit = new Circuit();
        Dictionary<Expr, int> signals = [];
        var isTree = true;
        circuit.Top = Visit(condition);
        return isTree ? circuit : null;

        int Visit(Expr expr)
        {
            if (isTree && !signals.ContainsKey(expr))
            {
                signals[expr] = Translate(expr);
            }

            return isTree ? signals[expr] : True;
        }

        int Translate(Expr expr)
        {
            switch (expr)
            {
                case var _ when Expressions.Gates.FailedComponent(expr) is { } component:
                    return circuit.Event(component);
                case { Op: Operator.Not }:
                    return Visit(expr.Operands[0]) ^ 1;
                case { Op: Operator.And }:
                    return circuit.And([.. Array.ConvertAll(expr.Operands, Visit)]);
                case { Op: Operator.Or }:
                    return circuit.And([.. Array.ConvertAll(expr.Operands, input => Visit(input) ^ 1)]) ^ 1;
                case { Op: Operator.AtLeast, Operands: [{ IsConstant: true, Value: var needed }, ..] }:
                    return circuit.Add(GateKind.AtLeast, (int)Math.Ceiling(needed), Array.ConvertAll(expr.Operands[1..], Visit));
                case { Op: Operator.NotEqual, Operands: [var left, var right] }
                    when left.Op.IsCondition() && right.Op.IsCondition():
                    return circuit.Add(GateKind.Xor, 0, [Visit(left), Visit(right)]);
                default:
                    isTree = false;
                    return True;
            }
        }
    }

    public Gate GateOf(int signal) => Gates[signal >> 1];

    public int Event(int component) => Add(GateKind.Event, component, []);

    /// <param name="inputs">Is reordered.</param>
    public int And(List<int> inputs)
    {
        inputs.Sort();
        var kept = 0;
        for (var i = 0; i < inputs.Count; i++)
        {
            var previous = kept == 0 ? True : inputs[kept - 1];
            if (inputs[i] == (previous ^ 1))
            {
                return False;
            }

            if (inputs[i] != previous)
            {
                inputs[kept++] = inputs[i];
            }
        }

        return kept == 0 ? True : kept == 1 ? inputs[0] : Add(GateKind.And, 0, [.. inputs[..kept]]);
    }

    public int Add(GateKind kind, int number, int[] inputs)
    {
        Array.Sort(inputs);
        if (inputs is [True or False, .. var others])
        {
            var holds = inputs[0] == True ? 1 : 0;
            return kind == GateKind.Xor ? others[0] ^ holds : Add(kind, number - holds, others);
        }

        if (kind == GateKind.AtLeast && (number <= 0 || number > inputs.Length))
        {
            return number <= 0 ? True : False;
        }

        var gate = new Gate(kind, number, inputs);
        if (_numbers.TryAdd(gate, Gates.Count))
        {
            Gates.Add(gate);
            return 2 * (Gates.Count - 1);
        }

        return 2 * _numbers[gate];
    }

    /// <summary>For each gate, how often the top and the gates beneath it use it.</summary>
    public int[] CountUses()
    {
        var uses = new int[Gates.Count];
        uses[Top >> 1] = 1;
        for (var gate = Top >> 1; gate > 0; gate--)
        {
            foreach (var input in uses[gate] > 0 ? Gates[gate].Inputs : [])
            {
                uses[input >> 1]++;
            }
        }

        return uses;
    }

    /// <param name="Number">An event's component, or how many inputs an at-least gate needs.</param>
    internal sealed record Gate(GateKind Kind, int Number, int[] Inputs)
    {
        public bool Equals(Gate? other) =>
            other is not null && Kind == other.Kind && Number == other.Number && Inputs.AsSpan().SequenceEqual(other.Inputs);

        public override int GetHashCode()
        {
            var hash = (Number * 4) + (int)Kind;
            foreach (var input in Inputs)
            {
                hash = (hash * 1_000_003) + input;
            }

            return hash;
        }
    }
}
