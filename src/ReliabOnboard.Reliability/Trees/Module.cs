namespace ReliabOnboard.Reliability.Trees;

/// <summary>
/// A part of a circuit that shares nothing with the rest, so that the rest can take it as one event. Its gates are numbered anew:
/// first its leaves, which are events and smaller modules, and its top last.
/// </summary>
/// <param name="Top">Its number in the whole circuit.</param>
/// <param name="Leaves">Their numbers in the whole circuit.</param>
/// <param name="Gates">Those after the leaves.</param>
internal sealed record Module(int Top, List<int> Leaves, List<Circuit.Gate> Gates)
{
    public int Count => Leaves.Count + Gates.Count;

    public int[] InputsOf(int gate) => gate < Leaves.Count ? [] : Gates[gate - Leaves.Count].Inputs;
}
