using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.State;

namespace ReliabOnboard.Service.Tests.Stored;

internal static class StoredFlight
{
    /// <summary>The state in which the first run left the flight, and the recorded run found it.</summary>
    public static void AssertIsKept(Latches? latches, FlightRestored flight)
    {
        Assert.Equal(new Latches(FallbackAction.Return, TakenOver: false, ParachuteOut: false, "isolate:baro0"), latches);
        Assert.Equal(new(FallbackAction.Return, FallbackStatus.Confirmed, "the autopilot is in RTL"), flight.Manoeuvre);
        Assert.Equal(18, flight.Components.Count);
        Assert.Equal(
            [new("baro0", "frozen for 3.1 s", FailedInFlight: true), new("gnss1", "no fix for 1.0 s", FailedInFlight: true)],
            flight.Components.Where(component => component.Failure is not null));
    }
}
