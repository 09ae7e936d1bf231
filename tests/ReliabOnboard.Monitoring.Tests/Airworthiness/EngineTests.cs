using ReliabOnboard.Monitoring.Geometry;
using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Monitoring.Tests.Support;

namespace ReliabOnboard.Monitoring.Tests.Airworthiness;

/// <summary>The speeds and sinks are those of ArduPlane's simulator, whose aircraft cruises at 22 m/s.</summary>
public class EngineTests
{
    private const double TroubleS = 20;
    private const double CruiseMps = 22;

    [Theory]
    [InlineData(15, 15, 6, true)] // a glide
    [InlineData(7, 15, 6, true)]
    [InlineData(double.NaN, 15, 6, true)]
    [InlineData(7, 30, 6, false)] // the autopilot dives for the speed that its pitot does not show
    [InlineData(1, 24, 0, false)]
    public void Full_throttle_fails_the_engine_only_if_the_aircraft_really_loses_energy(
        double pitotMps, double trueMps, double sinkMps, bool isFailed)
    {
        var fromLog = new MonitorRun(Flight(pitotMps, trueMps, sinkMps, fix => fix));
        var fromLink = new MonitorRun(Flight(pitotMps, trueMps, sinkMps, WithoutVerticalSpeed));

        Assert.Equal((isFailed, isFailed), (fromLog.Failed.Contains("motor0"), fromLink.Failed.Contains("motor0")));
    }

    [Theory]
    [InlineData(15, 6, true)]
    [InlineData(1, 0, false)]
    public void Without_GNSS_a_pitot_that_blocks_is_still_no_glide(double pitotMps, double sinkMps, bool isFailed)
    {
        var run = new MonitorRun(Flight(pitotMps, CruiseMps, sinkMps, fix => fix with { Fix = 0 }));

        Assert.Equal(isFailed, run.Failed.Contains("motor0"));
    }

    private static GnssReading WithoutVerticalSpeed(GnssReading fix) =>
        fix with { VelocityNedMps = fix.VelocityNedMps with { Z = double.NaN } };

    private static IEnumerable<Sample> Flight(double pitotMps, double trueMps, double sinkMps, Func<GnssReading, GnssReading> told)
    {
        var here = new GeoPoint(47, 8, 200);
        foreach (var t in Enumerable.Range(0, 320).Select(tick => tick / 10.0))
        {
            var share = Math.Clamp(t - TroubleS, 0, 1);
            var velocity = new Vec3(double.Lerp(CruiseMps, trueMps, share), 0, sinkMps * share);
            here = here.Moved(velocity / 10);
            yield return Sample.Vehicle(t, armed: true, airborne: true);
            yield return Sample.Gnss(t, 0, told(new(here.LatitudeDeg, here.LongitudeDeg, here.AltitudeM, velocity, 3, 12)));
            yield return FlightSamples.Frame(t, 0, 1, hasWing: true, expo: 0);
            yield return FlightSamples.Motor(t, 0, double.Lerp(0.5, 1, share));
            yield return FlightSamples.Attitude(t, Vec3.Zero);
            yield return FlightSamples.Position(t, here.LatitudeDeg, here.LongitudeDeg, here.AltitudeM);
            yield return FlightSamples.Homing(t, Homing.Usual with { SpeedMps = CruiseMps });
            if (!double.IsNaN(pitotMps))
            {
                yield return Sample.Airspeed(t, 0, double.Lerp(CruiseMps, pitotMps, share) + 0.2 * Math.Sin(7 * t));
            }
        }
    }
}
