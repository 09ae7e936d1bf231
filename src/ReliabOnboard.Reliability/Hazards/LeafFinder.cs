using ReliabOnboard.Reliability.Expressions;

namespace ReliabOnboard.Reliability.Hazards;

/// <summary>
/// Finds a condition's leaves, its largest sub-expressions that read one group only, and offers two orders of the groups for
/// its diagram. Both go by weight, which each gate shares out evenly among its inputs.
/// </summary>
internal sealed class LeafFinder
{
    private const int NoGroup = -1;
    private const int SeveralGroups = -2;

    // A leaf is evaluated as written, so one that shares its operands many times over is left to the diagram.
    private const int MaxLeafSize = 100_000;

    private readonly int[] _groupOfVariable;
    private readonly Dictionary<Expr, Term> _terms = [];
    private readonly List<Term> _inputsFirst = [];

    public LeafFinder(Expr condition, int[] groupOfVariable)
    {
        _groupOfVariable = groupOfVariable;
        var root = TermOf(condition);
        Weigh(new bool[groupOfVariable.Length]);
        Visit(root, []);
    }

    /// <summary>Depth first, and at each gate the weightiest input first. This keeps what belongs together close.</summary>
    public List<int> DepthFirst { get; } = [];

    public Dictionary<int, List<Expr>> LeavesOf { get; } = [];

    /// <summary>The group that a leaf reads; negative for anything else.</summary>
    public int GroupOf(Expr expr) => TermOf(expr).Group;

    /// <summary>Each time the weightiest of the groups left (Minato's order), which suits trees that share many events.</summary>
    public List<int> WeightiestFirst()
    {
        List<int> order = [];
        var placed = new bool[_groupOfVariable.Length];
        while (order.Count < DepthFirst.Count)
        {
            var weights = Weigh(placed);
            order.Add(DepthFirst.Where(group => !placed[group]).MaxBy(group => weights[group]));
            placed[order[^1]] = true;
        }

        return order;
    }

    private Term TermOf(Expr expr)
    {
        if (!_terms.TryGetValue(expr, out var term))
        {
            var inputs = Array.ConvertAll(expr.Operands, TermOf);
            var group = expr.Op == Operator.Variable ? _groupOfVariable[expr.Index] : NoGroup;
            foreach (var input in inputs)
            {
                group = group == NoGroup ? input.Group : input.Group == NoGroup || input.Group == group ? group : SeveralGroups;
            }

            group = expr.WrittenSize > MaxLeafSize ? SeveralGroups : group;
            _terms[expr] = term = new Term(expr, group, group == SeveralGroups ? inputs : []);
            _inputsFirst.Add(term);
        }

        return term;
    }

    /// <summary>Shares a weight of 1 out from the top, among the terms that lead to a group not yet placed.</summary>
    /// <returns>What reaches each group.</returns>
    private double[] Weigh(bool[] placed)
    {
        foreach (var term in _inputsFirst)
        {
            (term.Weight, term.OpenWays) = (0, term.Group >= 0 && !placed[term.Group] ? 1 : 0);
            foreach (var input in term.Inputs)
            {
                term.OpenWays += Math.Sign(input.OpenWays);
            }
        }

        var weights = new double[placed.Length];
        _inputsFirst[^1].Weight = 1;
        for (var i = _inputsFirst.Count - 1; i >= 0; i--)
        {
            var term = _inputsFirst[i];
            if (term.Group >= 0)
            {
                weights[term.Group] += term.Weight;
            }

            foreach (var input in term.Inputs)
            {
                input.Weight += input.OpenWays > 0 ? term.Weight / term.OpenWays : 0;
            }
        }

        return weights;
    }

    private void Visit(Term term, HashSet<Term> visited)
    {
        if (!visited.Add(term))
        {
            return;
        }

        if (term.Group < 0)
        {
            foreach (var input in term.Inputs.OrderByDescending(input => input.Weight))
            {
                Visit(input, visited);
            }
        }
        else if (LeavesOf.TryAdd(term.Group, [term.Expr]))
        {
            DepthFirst.Add(term.Group);
        }
        else
        {
            LeavesOf[term.Group].Add(term.Expr);
        }
    }

    private sealed class Term(Expr expr, int group, Term[] inputs)
    {
        public Expr Expr => expr;

        public int Group => group;

        public Term[] Inputs => inputs;

        public double Weight { get; set; }

        public int OpenWays { get; set; }
    }
}
