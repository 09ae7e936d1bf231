namespace ReliabOnboard.Reliability.Chains;

/// <summary>When a transition can happen, and how its rate changes with time. Hours count from the start of the flight.</summary>
internal sealed record Timing(double FromHours, double UntilHours, WearOut? Wear)
{
    // A unit that is this far past its life fails at once, and the solvers' sums stay finite.
    private const double FastestWear = 1e15;

    /// <summary>It has no rate, and happens at that very time.</summary>
    public bool IsJump => FromHours == UntilHours;

    public static Timing JumpAt(double hours) => new(hours, hours, null);

    /// <summary>The times at which its rate changes abruptly.</summary>
    public IEnumerable<double> Breaks() => [FromHours, UntilHours, -Wear?.AgeHours ?? 0];

    /// <summary>What multiplies the rate, as a mean over a time with no break inside it.</summary>
    public double Factor(double fromHours, double toHours) =>
        (fromHours + toHours) / 2 is var middle && middle >= FromHours && middle < UntilHours
            ? Math.Min(FastestWear, Wear?.MeanRate(fromHours, toHours) ?? 1)
            : 0;
}
