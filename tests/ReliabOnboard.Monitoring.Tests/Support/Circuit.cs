using ReliabOnboard.Monitoring.Geometry;
using ReliabOnboard.Monitoring.Samples;

namespace ReliabOnboard.Monitoring.Tests.Support;

/// <summary>The pitot and receiver of a wing. By default it flies legs of 40 s at 22 m/s, with a quarter turn between them.</summary>
internal sealed record Circuit
{
    public Vec3 WindMps { get; init; }

    /// <summary>The peak of the gusts, which the pitot feels and the aircraft is too heavy to follow.</summary>
    public double GustMps { get; init; } = 1;

    public Func<double, double> AirspeedMps { get; init; } = _ => 22;

    public Func<double, double> HeadingRad { get; init; } =
        t => Math.PI / 2 * (Math.Floor(t / 40) + Math.Max(0, t % 40 - 35) / 5);

    /// <summary>What the pitot makes of the true airspeed.</summary>
    public Func<double, double> Pitot { get; init; } = trueMps => trueMps;

    public IEnumerable<Sample> Samples()
    {
        var (random, at) = (new Random(1), new GeoPoint(47, 8, 100));
        for (var tick = 0; tick <= 200 * 5; tick++)
        {
            var t = tick / 5.0;
            var (east, north) = Math.SinCos(HeadingRad(t));
            var velocity = new Vec3(north, east, 0) * AirspeedMps(t) + WindMps;
            var gustMps = GustMps * (Math.Sin(t) + Math.Sin(0.37 * t)) / 2;
            at = at.Moved(velocity / 5);
            yield return Sample.Vehicle(t, armed: true, airborne: true);
            yield return Sample.Airspeed(t, 0, Pitot(AirspeedMps(t) + gustMps) + random.NextDouble() - 0.5);
            yield return Sample.Gnss(t, 0, new GnssReading(at.LatitudeDeg, at.LongitudeDeg, at.AltitudeM, velocity, 3, 12));
        }
    }
}
