using ReliabOnboard.Monitoring.Events;

namespace ReliabOnboard.Simulation.Campaigns;

/// <param name="What">Such as "gyro1 failed", "land" or "power_lost high".</param>
internal sealed record Alarm(string Flight, double TimeS, string What, string Reason);

/// <summary>
/// What a detector said with no fault injected. A component counts once a flight, however often it comes and goes.
/// </summary>
internal sealed class Alarms(IReadOnlyList<Survey> flights, Func<Survey, Findings> detector)
{
    public IReadOnlyList<Alarm> Failed { get; } = [.. flights.SelectMany(flight => detector(flight).First(HealthState.Failed)
        .Select(health => new Alarm(flight.Source.Name, health.TimeS, $"{health.Component} failed", health.Reason)))];

    /// <summary>Suspect or failed.</summary>
    public int Suspect { get; } = flights.Sum(flight => detector(flight).First(HealthState.Suspect, HealthState.Failed).Count());

    /// <summary>The first hold, return or land of each flight.</summary>
    public IReadOnlyList<Alarm> Manoeuvres { get; } = [.. flights.SelectMany(flight => detector(flight).Manoeuvres.Take(1)
        .Select(order => new Alarm(flight.Source.Name, order.TimeS, order.Action.ToString().ToLowerInvariant(), order.Reason)))];

    /// <summary>The first risk above acceptable of each flight.</summary>
    public IReadOnlyList<Alarm> Risks { get; } = [.. flights.Select(flight => detector(flight).Risk is var (timeS, hazard)
        ? new Alarm(flight.Source.Name, timeS, $"{hazard.Name} {hazard.Level.ToString().ToLowerInvariant()}", Cause(hazard))
        : null).OfType<Alarm>()];

    public IEnumerable<Alarm> Listed => Failed.Concat(Manoeuvres);

    private static string Cause(HazardRisk hazard) => hazard.CutSets is [var likeliest, ..]
        ? $"{hazard.Probability:G2}, mostly by {{{string.Join(", ", likeliest.Components)}}}"
        : $"{hazard.Probability:G2}";
}
