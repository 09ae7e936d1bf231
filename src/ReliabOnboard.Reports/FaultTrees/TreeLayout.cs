using ReliabOnboard.Reliability.SafetyCase;
using ReliabOnboard.Reports.Drawing;

namespace ReliabOnboard.Reports.FaultTrees;

/// <summary>Lays a tree out from the top down. Every branch has a strip of its own, so no lines cross.</summary>
/// <param name="stacksLeaves">Puts a gate's leaves in columns instead of side by side, to save width.</param>
/// <param name="gatesBefore">Gates are numbered on from those of earlier sheets.</param>
internal sealed class TreeLayout(bool stacksLeaves, int gatesBefore)
{
    private const double Gap = 10;
    private const int MostColumns = 4;
    private const int LeastInAColumn = 4;

    private int _gates = gatesBefore;

    /// <param name="label">The box above the top gate.</param>
    public Block Of(TreeNode node, Block label)
    {
        var inputs = node is Gate gate ? Inputs(gate) : [Symbols.Leaf(node)];
        var lefts = inputs.Select((_, index) => inputs.Take(index).Sum(input => input.Width + Gap)).ToArray();
        var (first, last) = (inputs[0].Stem, lefts[^1] + inputs[^1].Stem);

        // A stem just beside the middle would leave a kink in the line.
        var stem = inputs.Select((input, index) => lefts[index] + input.Stem)
            .FirstOrDefault(at => Math.Abs(at - (first + last) / 2) < 2 * Gap, (first + last) / 2);
        var shift = Math.Max(0, label.Stem - stem);
        var gateY = label.Height + Gap / 2;
        var busY = gateY + (node is Gate ? Symbols.GateHeight + Gap : 0);
        List<Element> shapes =
        [
            label.At(shift + stem - label.Stem, 0),
            Svg.Line(shift + stem, label.Height, shift + stem, busY),
            Svg.Line(shift + first, busY, shift + last, busY),
            .. node is Gate top ? Symbols.Gate(top, shift + stem, gateY) : [],
        ];
        foreach (var (left, input) in lefts.Zip(inputs))
        {
            var x = shift + left + input.Stem;
            shapes.AddRange(Svg.Line(x, busY, x, busY + Gap), input.At(shift + left, busY + Gap));
        }

        var width = shift + Math.Max(lefts[^1] + inputs[^1].Width, stem + label.Width - label.Stem);
        return new Block(width, busY + Gap + inputs.Max(input => input.Height), shift + stem, shapes);
    }

    private static Block Column(Block[] leaves)
    {
        if (leaves is [var only])
        {
            return only;
        }

        List<Element> shapes = [];
        var y = 0.0;
        foreach (var leaf in leaves)
        {
            shapes.AddRange(Svg.Path($"M0,0V{y + Gap}h{Gap}"), leaf.At(Gap, y));
            y += leaf.Height + Gap / 2;
        }

        return new Block(Gap + leaves.Max(leaf => leaf.Width), y, 0, shapes);
    }

    private Block[] Inputs(Gate gate)
    {
        Block[] leaves = [.. gate.Inputs.Where(input => input is not Gate).Select(Symbols.Leaf)];
        var inAColumn = stacksLeaves ? Math.Max(LeastInAColumn, (leaves.Length + MostColumns - 1) / MostColumns) : 1;
        return
        [
            .. leaves.Chunk(inAColumn).Select(Column),
            .. gate.Inputs.OfType<Gate>().Select(input => Of(input, Symbols.Label($"G{++_gates}", null))),
        ];
    }
}
