namespace ReliabOnboard.Reliability.Hazards;

/// <summary>The probabilities that a hazard has held by some time and that it has not, each accurate when it is tiny.</summary>
/// <param name="Approximation">Says how they are approximate; null when they are exact.</param>
internal readonly record struct Passage(double Happened, double Survived, string? Approximation = null)
{
    /// <summary>For a hazard that holds when either of two independent ones does.</summary>
    public Passage Or(Passage other) => new(
        Math.Min(1, Happened + (Survived * other.Happened)), Survived * other.Survived, Approximation ?? other.Approximation);
}
