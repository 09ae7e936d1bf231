using ReliabOnboard.Monitoring.Geometry;
using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Monitoring.Tests.Support;

namespace ReliabOnboard.Monitoring.Tests.Referees;

public class PitotTests
{
    [Theory]
    [InlineData(true, "airspeed0")]
    [InlineData(false, "")]
    public void One_that_stays_at_nothing_through_a_slow_transition_and_a_turn_is_failed(bool isBlocked, string failed) =>
        Assert.Equal(failed, string.Join(' ', new MonitorRun(Transition(isBlocked)).Failed));

    // From a hover to 25 m/s in 15 s, on for 20 s, and then into a wide turn, in a wind of 5 m/s.
    private static IEnumerable<Sample> Transition(bool isBlocked)
    {
        var here = new GeoPoint(47, 8, 100);
        foreach (var t in Enumerable.Range(0, 800).Select(tick => tick / 10.0))
        {
            var airspeedMps = 25 * Math.Clamp((t - 10) / 15, 0, 1);
            var (east, north) = Math.SinCos(Math.Tau * Math.Max(t - 45, 0) / 60);
            var velocity = new Vec3(north, east, 0) * airspeedMps + new Vec3(5, 0, 0);
            here = here.Moved(velocity / 10);
            yield return Sample.Vehicle(t, armed: true, airborne: true);
            yield return Sample.Gnss(t, 0, new GnssReading(here.LatitudeDeg, here.LongitudeDeg, here.AltitudeM, velocity, 3, 12));
            yield return Sample.Airspeed(t, 0, (isBlocked ? 1 : airspeedMps) + 0.2 * Math.Sin(7 * t));
        }
    }
}
