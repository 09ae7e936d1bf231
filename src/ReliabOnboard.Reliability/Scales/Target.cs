namespace ReliabOnboard.Reliability.Scales;

/// <summary>How often a hazard may occur for each flight hour.</summary>
/// <param name="Sail">The SORA level that it comes from, if any.</param>
internal sealed record Target(double PerHour, int? Sail = null)
{
    public const int HighestSail = 6;

    /// <summary>Of the losses of control that a SAIL allows, the share that is usually left to technical causes.</summary>
    public const double UsualTechnicalShare = 0.1;

    public const string SailSource =
        "A SAIL's figure is taken from secondary sources: check it against the SORA that applies to you.";

    public static Target OfSail(int sail, double share) => new(share / Math.Pow(10, sail), sail);

    /// <summary>The constant rate that gives this probability. Unlike probability ÷ time, it does not shrink near 1.</summary>
    public static double RateOf(double probability, double hours) =>
        probability == 0 ? 0 : Exposure.OfChance(probability) / hours;

    public double LimitWithin(double hours) => Exposure.ToChance(PerHour * hours);

    // A part whose rate is the target itself must not miss it by rounding.
    public bool IsMet(double probability, double hours) => RateOf(probability, hours) <= PerHour * (1 + 1e-9);

    public RiskLevel LevelOf(double probability, double hours) =>
        IsMet(probability, hours) ? RiskLevel.Acceptable : RiskLevel.Unacceptable;

    public override string ToString() => Figures.Given(PerHour) + (Sail is null ? "" : $" (SAIL {Sail})");
}
