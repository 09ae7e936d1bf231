namespace ReliabOnboard.Reliability.CutSets;

/// <param name="Components">Positions in the model's variables, rising.</param>
/// <param name="Probability">That all of them are failed.</param>
internal sealed record CutSet(IReadOnlyList<int> Components, double Probability);
