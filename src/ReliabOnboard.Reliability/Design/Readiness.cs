namespace ReliabOnboard.Reliability.Design;

/// <summary>The long-run figures of a unit, or of a structure of independent units.</summary>
/// <param name="FlightReliability">That it works through a flight, having passed its test.</param>
/// <param name="NotHidden">P2: the share of time that it is not in hidden failure.</param>
/// <param name="NotWaiting">P5: the share of time that it is not waiting for a spare.</param>
internal sealed record Readiness(
    double Availability, double FlightReliability, double NotHidden, double NotWaiting, double UpkeepPerHour)
{
    public Readiness InSeriesWith(Readiness other) => Join(other, (one, two) => one * two);

    public Readiness InParallelWith(Readiness other) => Join(other, (one, two) => one + two - one * two);

    // The aircraft waits for any unit's spare and pays for all, however they are connected.
    private Readiness Join(Readiness other, Func<double, double, double> join) => new(
        join(Availability, other.Availability), join(FlightReliability, other.FlightReliability),
        join(NotHidden, other.NotHidden), NotWaiting * other.NotWaiting, UpkeepPerHour + other.UpkeepPerHour);
}
