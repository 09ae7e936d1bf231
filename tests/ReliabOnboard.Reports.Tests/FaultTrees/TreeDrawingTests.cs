using System.Drawing;
using System.Globalization;
using System.Xml.Linq;
using ReliabOnboard.Reliability.SafetyCase;
using ReliabOnboard.Reports.FaultTrees;

namespace ReliabOnboard.Reports.Tests.FaultTrees;

public class TreeDrawingTests
{
    private static TreeNode Grow(Random random, int depth, List<string> names)
    {
        if (depth == 0 || (depth < 4 && random.Next(3) == 0))
        {
            names.Add($"part_{new string('x', random.Next(12))}{names.Count}");
            return new BasicEvent(names[^1], 1e-5);
        }

        TreeNode[] inputs = [.. Enumerable.Range(0, random.Next(2, 6)).Select(_ => Grow(random, depth - 1, names))];
        return new Gate(depth % 2 == 0 ? 1 : inputs.Length, inputs);
    }

    private static RectangleF Place(XElement box)
    {
        var place = new RectangleF(0, 0, (float)box.Attribute("width")!, (float)box.Attribute("height")!);
        foreach (var move in box.Ancestors().Attributes("transform").Select(transform => transform.Value.Split('(', ',', ')')))
        {
            place.Offset(float.Parse(move[1], CultureInfo.InvariantCulture), float.Parse(move[2], CultureInfo.InvariantCulture));
        }

        return place;
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Every_event_is_drawn_once_on_a_sheet_that_fits_a_page_and_no_boxes_overlap(int seed)
    {
        List<string> names = [];
        var drawing = new TreeDrawing(Grow(new Random(seed), 4, names), "top", "1e-3");

        XElement[] sheets = [.. drawing.Sheets().Select(sheet => XElement.Parse(sheet.ToString()))];

        var texts = sheets.Descendants().Where(element => element.Name.LocalName == "text").Select(text => text.Value).ToList();
        Assert.Equal(names.Order(), texts.Where(text => text.StartsWith("part_", StringComparison.Ordinal)).Order());
        Assert.All(
            Enumerable.Range(2, sheets.Length - 1), sheet => Assert.Equal(2, texts.Count(text => text == $"Sheet {sheet}")));
        Assert.Distinct(texts.Where(text => text is ['G', ..]));
        Assert.All(sheets, sheet =>
        {
            RectangleF[] boxes = [.. sheet.Descendants(sheet.Name.Namespace + "rect").Select(Place)];
            Assert.True(boxes[0] is { Width: < 700, Height: < 860 });
            Assert.All(boxes[1..], box => Assert.True(boxes[0].Contains(box) && boxes[1..].Count(box.IntersectsWith) == 1));
        });
    }
}
