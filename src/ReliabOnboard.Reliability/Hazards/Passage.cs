namespace ReliabOnboard.Reliability.Hazards;

/// <summary>The probabilities that a hazard has held by some time and that it has not, each accurate when it is tiny.</summary>
/// <param name="Approximation">Says how they are approximate; null when they are exact.</param>
internal readonly record struct Passage(double Happened, double Survived, string? Approximation = null)
{
    public const string UpperBound = "upper bound: the expected number of times that the hazard begins";

    public bool IsBound => Approximation == UpperBound;

    /// <summary>Names the error of solving wear-out in steps, if there is any.</summary>
    public static string? InSteps(double error) =>
        error > 0 ? $"approximation of wear-out in steps, with a relative error of about {error:0.0e0}" : null;

    /// <summary>For a hazard that holds when either of two independent ones does.</summary>
    public Passage Or(Passage other) => new(
        Math.Min(1, Happened + (Survived * other.Happened)), Survived * other.Survived, Approximation ?? other.Approximation);
}
