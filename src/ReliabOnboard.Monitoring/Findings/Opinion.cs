namespace ReliabOnboard.Monitoring.Findings;

/// <summary>What a referee makes of one unit.</summary>
/// <param name="Misfit">For breaking a tie with a peer.</param>
/// <param name="Finding">What it holds against a unit that no vote can judge.</param>
internal readonly record struct Opinion(Misfit Misfit, Finding Finding)
{
    public static Opinion None => new(Misfit.Unknown, Finding.Clear);

    /// <summary>Its reading is out of the question, and a peer's is not. That holds even of units that never agreed.</summary>
    public bool IsOdd { get; init; }
}
