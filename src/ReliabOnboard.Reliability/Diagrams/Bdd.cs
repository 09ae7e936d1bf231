using System.Runtime.CompilerServices;
using ReliabOnboard.InputFiles;

namespace ReliabOnboard.Reliability.Diagrams;

/// <summary>Reduced, ordered binary decision diagrams. A Boolean function is the number of its root node.</summary>
internal sealed class Bdd(Place place, Work work) : NodeTable(place, work)
{
    public const int False = 0;
    public const int True = 1;

    private const int Conjunction = 1;
    private const int Disjunction = 2;
    private const int Negation = 3;
    private const int Implication = 4;

    /// <summary>The variable must come before all those of its two branches.</summary>
    public int Branch(int variable, int low, int high) => low == high ? low : Intern(variable, low, high);

    public int And(int left, int right) => Combine(False, left, right);

    public int Or(int left, int right) => Combine(True, left, right);

    /// <summary>Sorts functions for combining: adding one above what has been built touches only its own nodes.</summary>
    public int[] DeepestFirst(int[] functions)
    {
        Array.Sort(Array.ConvertAll(functions, function => -this[function].Variable), functions);
        return functions;
    }

    public int AtLeast(double needed, int[] operands)
    {
        if (!(needed <= operands.Length))
        {
            return False;
        }

        var reached = new int[1 + (int)Math.Max(0, Math.Ceiling(needed))];
        reached[0] = True;
        for (var taken = 1; taken <= operands.Length; taken++)
        {
            // A count that the operands still to come cannot raise far enough is of no use.
            var useless = Math.Max(0, reached.Length - 2 - (operands.Length - taken));
            for (var count = Math.Min(taken, reached.Length - 1); count > useless; count--)
            {
                reached[count] = Or(reached[count], And(operands[taken - 1], reached[count - 1]));
            }
        }

        return reached[^1];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Not(int function)
    {
        if (function <= True)
        {
            return True - function;
        }

        var node = this[function];
        return Recall(Negation, function, 0, out var known)
            ? known
            : Remember(Negation, function, 0, Intern(node.Variable, Not(node.Low), Not(node.High)));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Implies(int premise, int conclusion)
    {
        if (premise <= True || conclusion <= True || premise == conclusion)
        {
            return premise == False || conclusion == True || premise == conclusion;
        }

        if (Recall(Implication, premise, conclusion, out var known))
        {
            return known == True;
        }

        var (a, b) = (this[premise], this[conclusion]);
        var (splitsA, splitsB) = (a.Variable <= b.Variable, b.Variable <= a.Variable);
        var holds = Implies(splitsA ? a.Low : premise, splitsB ? b.Low : conclusion)
            && Implies(splitsA ? a.High : premise, splitsB ? b.High : conclusion);
        return Remember(Implication, premise, conclusion, holds ? True : False) == True;
    }

    /// <param name="deciding">The terminal that settles the result by itself: false for and, true for or.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Combine(int deciding, int left, int right)
    {
        if (left > right)
        {
            (left, right) = (right, left);
        }

        if (left <= True || left == right)
        {
            return left == deciding ? deciding : right;
        }

        var operation = deciding == False ? Conjunction : Disjunction;
        if (Recall(operation, left, right, out var known))
        {
            return known;
        }

        var (a, b) = (this[left], this[right]);
        var (splitsA, splitsB) = (a.Variable <= b.Variable, b.Variable <= a.Variable);
        var low = Combine(deciding, splitsA ? a.Low : left, splitsB ? b.Low : right);
        var high = Combine(deciding, splitsA ? a.High : left, splitsB ? b.High : right);
        var result = splitsA && low == a.Low && high == a.High ? left
            : splitsB && low == b.Low && high == b.High ? right
            : Branch(splitsA ? a.Variable : b.Variable, low, high);
        return Remember(operation, left, right, result);
    }
}
