namespace ReliabOnboard.Devices.Acquisition;

/// <summary>
/// Falls due at whole multiples of a period, so lateness never adds up. Beats that were missed are not made up.
/// </summary>
internal sealed class Cadence(double rateHz)
{
    // Sums of steps miss a round time by a rounding error.
    private const double SlackS = 1e-9;

    private long _count;

    public double NextS => (_count + 1) / rateHz;

    public bool IsDue(double timeS)
    {
        var count = (long)((timeS + SlackS) * rateHz);
        (var due, _count) = (count > _count, count);
        return due;
    }
}
