using ReliabOnboard.Reliability.Expressions;

namespace ReliabOnboard.Reliability.Hazards;

/// <summary>
/// Finds a condition's leaves, its largest sub-expressions that read one group only, and orders the groups for the diagram:
/// depth first, and at each gate the weightiest input first, where each gate shares its weight out among its inputs.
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
        root.Weight = 1;
        for (var i = _inputsFirst.Count - 1; i >= 0; i--)
        {
            foreach (var input in _inputsFirst[i].Inputs)
            {
                input.Weight += _inputsFirst[i].Weight / _inputsFirst[i].Inputs.Length;
            }
        }

        Visit(root);
    }

    public List<int> Order { get; } = [];

    public Dictionary<int, List<Expr>> LeavesOf { get; } = [];

    /// <summary>The group that a leaf reads; negative for anything else.</summary>
    public int GroupOf(Expr expr) => TermOf(expr).Group;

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

            _terms[expr] = term = new Term(expr, expr.WrittenSize > MaxLeafSize ? SeveralGroups : group, inputs);
            _inputsFirst.Add(term);
        }

        return term;
    }

    private void Visit(Term term)
    {
        if (term.IsVisited)
        {
            return;
        }

        term.IsVisited = true;
        if (term.Group < 0)
        {
            foreach (var input in term.Inputs.OrderByDescending(input => input.Weight))
            {
                Visit(input);
            }
        }
        else if (LeavesOf.TryAdd(term.Group, [term.Expr]))
        {
            Order.Add(term.Group);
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

        public bool IsVisited { get; set; }
    }
}
