namespace ReliabOnboard.Simulation.Sensors;

/// <summary>Picks the simulation's steps at which a sensor reports.</summary>
internal sealed class Cadence(double rateHz)
{
    // Sums of steps miss a round time by a rounding error.
    private const double SlackS = 1e-9;

    private long _count;

    public bool IsDue(double timeS)
    {
        var count = (long)((timeS + SlackS) * rateHz);
        (var due, _count) = (count > _count, count);
        return due;
    }
}
