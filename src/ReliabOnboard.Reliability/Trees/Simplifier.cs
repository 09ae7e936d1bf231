namespace ReliabOnboard.Reliability.Trees;

/// <summary>
/// Rewrites a circuit into a smaller one with the same function and more independent modules. Each pass merges nested gates,
/// drops inputs that a gate above has settled, takes out common factors, and makes one gate of inputs that always appear
/// together.
/// </summary>
internal sealed class Simplifier
{
    // A pass seldom finds anything after the fifth.
    private const int MostPasses = 8;

    // Each factor taken out costs a look at all of a gate's inputs, and deepens the circuit.
    private const int MostFactorsOfGate = 50;

    private readonly Circuit _old;
    private readonly Circuit _new = new();
    private readonly int[] _uses;
    private readonly int[] _rewritten;

    // By signal: whether a gate above holds only if this does, so that it can be taken as true.
    private readonly bool[] _isGiven;

    // By signal: the others that are in exactly the same and-gates, with itself.
    private readonly List<int>?[] _companions;

    private Simplifier(Circuit circuit)
    {
        (_old, _uses) = (circuit, circuit.CountUses());
        _rewritten = new int[_uses.Length];
        _isGiven = new bool[2 * _uses.Length];
        _companions = FindCompanions();
    }

    public static Circuit Simplify(Circuit circuit)
    {
        for (var (pass, size) = (0, -1); pass < MostPasses; pass++)
        {
            var simplifier = new Simplifier(circuit);
            if (size == (size = simplifier._uses.Sum()))
            {
                break;
            }

            circuit = simplifier.Run();
        }

        return circuit;
    }

    // Splits the signals, at first all alike, by each gate in turn.
    private List<int>?[] FindCompanions()
    {
        var (kindOf, kinds) = (new int[2 * _uses.Length], 0);
        Dictionary<int, int> split = [];
        for (var gate = 1; gate < _uses.Length; gate++)
        {
            split.Clear();
            foreach (var input in _uses[gate] > 0 ? _old.Gates[gate].Inputs : [])
            {
                if (_old.Gates[gate].Kind != GateKind.And || !split.TryGetValue(kindOf[input], out var kind))
                {
                    split[kindOf[input]] = kind = ++kinds;
                }

                kindOf[input] = kind;
            }
        }

        var (members, companions) = (new List<int>?[kinds + 1], new List<int>?[kindOf.Length]);
        for (var signal = 2; signal < kindOf.Length; signal++)
        {
            if (_uses[signal >> 1] > 1 && kindOf[signal] > 0 && kindOf[signal ^ 1] == 0)
            {
                (companions[signal] = members[kindOf[signal]] ??= []).Add(signal);
            }
        }

        return companions;
    }

    // What holds above one use of a shared gate need not hold above another, so those go first, with nothing given.
    private Circuit Run()
    {
        for (var gate = 1; gate < _uses.Length; gate++)
        {
            _rewritten[gate] = _uses[gate] > 1 ? Rewrite(_old.Gates[gate]) : 0;
        }

        _new.Top = Rewrite(_old.Top);
        return _new;
    }

    private bool IsShared(int signal) => _uses[signal >> 1] > 1 || signal <= Circuit.False;

    private int Rewrite(int signal) => _isGiven[signal] ? Circuit.True
        : _isGiven[signal ^ 1] ? Circuit.False
        : (IsShared(signal) ? _rewritten[signal >> 1] : Rewrite(_old.GateOf(signal))) ^ (signal & 1);

    private int Rewrite(Circuit.Gate gate) => gate.Kind == GateKind.And
        ? RewriteAnd(Merged(gate.Inputs))
        : _new.Add(gate.Kind, gate.Number, Array.ConvertAll(gate.Inputs, Rewrite));

    /// <summary>With the inputs of each and-gate that only this one uses in its place.</summary>
    private List<int> Merged(ReadOnlySpan<int> inputs)
    {
        List<int> merged = [];
        foreach (var input in inputs)
        {
            if ((input & 1) == 0 && !IsShared(input) && _old.GateOf(input).Kind == GateKind.And)
            {
                merged.AddRange(Merged(_old.GateOf(input).Inputs));
            }
            else
            {
                merged.Add(input);
            }
        }

        return merged;
    }

    private int RewriteAnd(List<int> inputs)
    {
        List<int> results = [], alternatives = [];
        var shared = inputs.FindAll(input => IsShared(input) && !_isGiven[input]);
        foreach (var input in shared)
        {
            results.Add(
                _companions[input] is { Count: > 1 } group && !_isGiven[input ^ 1] ? Together(group, input) : Rewrite(input));
        }

        shared.ForEach(input => _isGiven[input] = true);
        foreach (var input in inputs)
        {
            if (!IsShared(input))
            {
                var result = Rewrite(input);
                var isOr = (result & 1) == 1 && _new.GateOf(result).Kind == GateKind.And;
                (isOr ? alternatives : results).Add(result);
            }
        }

        shared.ForEach(input => _isGiven[input] = false);
        results.AddRange(Factored(alternatives));
        return _new.And(results);
    }

    // The first stands for them all.
    private int Together(List<int> group, int member) => member == group[0] ? _new.And(group.ConvertAll(Rewrite)) : Circuit.True;

    /// <summary>Makes (a or x) and (a or y) into a or (x and y), the commonest a first.</summary>
    private List<int> Factored(List<int> alternatives)
    {
        List<int> factored = [];
        for (var round = 0; round < MostFactorsOfGate && alternatives.Count > 1; round++)
        {
            Dictionary<int, int> counts = [];
            var (commonest, most) = (0, 1);
            foreach (var input in alternatives.SelectMany(alternative => _new.GateOf(alternative).Inputs))
            {
                var count = counts[input] = counts.GetValueOrDefault(input) + 1;
                (commonest, most) = count > most ? (input, count) : (commonest, most);
            }

            if (most == 1)
            {
                break;
            }

            var having = alternatives.FindAll(alternative => _new.GateOf(alternative).Inputs.Contains(commonest));
            alternatives.RemoveAll(having.Contains);
            var common =
                having.Select(each => (IEnumerable<int>)_new.GateOf(each).Inputs).Aggregate(Enumerable.Intersect).ToList();
            var rest = _new.And(having.ConvertAll(each => _new.And([.. _new.GateOf(each).Inputs.Except(common)]) ^ 1));
            factored.Add(_new.And([.. common, rest ^ 1]) ^ 1);
        }

        return [.. factored, .. alternatives];
    }
}
