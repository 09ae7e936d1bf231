using ReliabOnboard.Reports.Drawing;

namespace ReliabOnboard.Reports.FaultTrees;

/// <summary>A finished piece of a tree's drawing, with its top left corner at the origin.</summary>
/// <param name="Stem">Where along its top the line from above joins it.</param>
internal sealed record Block(double Width, double Height, double Stem, IEnumerable<Element> Shapes)
{
    public Element At(double x, double y) => new Element("g", ("transform", $"translate({x:0.#},{y:0.#})")).Add(Shapes);
}
