using ReliabOnboard.Reliability.SafetyCase;
using ReliabOnboard.Reports.Drawing;

namespace ReliabOnboard.Reports.FaultTrees;

/// <summary>A fault tree on as many sheets as it needs to be read in print, joined by transfer symbols.</summary>
internal sealed class TreeDrawing
{
    // What an A4 or Letter page holds at full size.
    private const double PageWidth = 680;
    private const double PageHeight = 820;
    private const double Margin = 8;

    private readonly string _title;
    private readonly List<Block> _sheets = [];

    /// <param name="detail">Stands beneath the top event's name.</param>
    public TreeDrawing(TreeNode tree, string topEvent, string detail)
    {
        _title = $"Fault tree of {topEvent}";
        List<TreeNode> branches = [Split(tree)];
        for (var index = 0; index < branches.Count; index++)
        {
            foreach (var continued in ContinuedIn(branches[index]))
            {
                branches.Add(continued.Branch);
                continued.Sheet = branches.Count;
            }

            var label = index == 0 ? Symbols.Label(topEvent, detail, isBold: true) : TransferLabel(index + 1);
            var gates = branches.Take(index).Sum(GatesBelow);
            var spread = new TreeLayout(stacksLeaves: false, gates).Of(branches[index], label);
            _sheets.Add(
                spread.Width <= PageWidth ? spread : new TreeLayout(stacksLeaves: true, gates).Of(branches[index], label));
        }
    }

    public IEnumerable<Element> Sheets() => _sheets.Select(sheet => Draw([sheet]));

    /// <summary>All sheets, one below another.</summary>
    public Element Whole() => Draw(_sheets);

    private static Block TransferLabel(int sheet)
    {
        const double Above = 21;
        var label = Symbols.Label($"Sheet {sheet}", null, isBold: true);
        return label with
        {
            Height = label.Height + Above,
            Shapes = [Svg.Line(label.Stem, 0, label.Stem, Above), .. Symbols.Transfer(sheet, label.Stem, 0), label.At(0, Above)],
        };
    }

    private static int GatesBelow(TreeNode node) => (node as Gate)?.Inputs.OfType<Gate>().Sum(gate => 1 + GatesBelow(gate)) ?? 0;

    private static IEnumerable<Continued> ContinuedIn(TreeNode node) =>
        node is Gate gate ? [.. gate.Inputs.OfType<Continued>(), .. gate.Inputs.SelectMany(ContinuedIn)] : [];

    private static bool Fits(TreeNode node) =>
        new TreeLayout(stacksLeaves: true, 0).Of(node, TransferLabel(0)) is { Width: <= PageWidth, Height: <= PageHeight };

    // From the bottom up: while a gate is too large, as many of its inputs as fill a sheet move to one.
    private static TreeNode Split(TreeNode node)
    {
        if (node is not Gate gate || !(gate.IsOr || gate.IsAnd))
        {
            return node;
        }

        Func<IEnumerable<TreeNode>, TreeNode> join = gate.IsOr ? Gate.Or : Gate.And;
        var here = gate.Inputs.Select(Split).OrderByDescending(input => input.Leaves).ToList();
        List<TreeNode> moved = [];
        while (here.Count > 0 && !Fits(join([.. here, .. moved])))
        {
            var count = 1 + Enumerable.Range(2, here.Count - 1).TakeWhile(more => Fits(join(here.Take(more)))).Count();
            moved.Add(new Continued(join(here.Take(count))));
            here.RemoveRange(0, count);
        }

        return join([.. here, .. moved]);
    }

    private Element Draw(IReadOnlyList<Block> sheets)
    {
        var width = sheets.Max(sheet => sheet.Width) + 2 * Margin;
        var tops = sheets.Select((_, index) => Margin + sheets.Take(index).Sum(sheet => sheet.Height + 4 * Margin)).ToArray();
        return Svg.Sheet(width, tops[^1] + sheets[^1].Height + Margin, _title)
            .Add(sheets.Select((sheet, index) => sheet.At((width - sheet.Width) / 2, tops[index])));
    }
}
