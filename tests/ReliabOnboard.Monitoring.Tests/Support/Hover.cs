using MathNet.Numerics.Distributions;
using ReliabOnboard.Monitoring.Geometry;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.Samples;

namespace ReliabOnboard.Monitoring.Tests.Support;

/// <summary>
/// The plainest flight: level, at a steady climb rate, with white noise. Tests spoil its samples to tell a story.
/// </summary>
internal sealed record Hover
{
    public double DurationS { get; init; } = 40;

    public double TakeOffS { get; init; } = 2;

    public double LandS { get; init; } = double.PositiveInfinity;

    public double ClimbMps { get; init; }

    public int Imus { get; init; } = 3;

    public int Mags { get; init; } = 3;

    public int Baros { get; init; } = 3;

    public int Receivers { get; init; } = 2;

    public int Batteries { get; init; } = 1;

    public IEnumerable<Sample> Samples()
    {
        var random = new Random(1);
        Vec3 Noise(double sigma) =>
            new Vec3(Normal.Sample(random, 0, 1), Normal.Sample(random, 0, 1), Normal.Sample(random, 0, 1)) * sigma;

        for (var tick = 0; tick <= DurationS * 50; tick++)
        {
            var (t, tenth) = (tick / 50.0, tick % 5 == 0);
            var (flying, altitudeM) = (t >= TakeOffS && t < LandS, 100 + ClimbMps * t);
            if (tenth)
            {
                yield return Sample.Vehicle(t, flying, flying);
                yield return Sample.Heartbeat(t);
                yield return Sample.Link(t, 0, up: true);
            }

            for (var unit = 0; unit < Imus; unit++)
            {
                yield return Sample.Accel(t, unit, new Vec3(0, 0, -9.80665) + Noise(0.2));
                yield return Sample.Gyro(t, unit, Noise(0.01));
            }

            for (var unit = 0; tenth && unit < ComponentId.MaxUnits; unit++)
            {
                if (unit < Mags)
                {
                    yield return Sample.Mag(t, unit, new Vec3(21, 0, 43) + Noise(0.4));
                }

                if (unit < Baros)
                {
                    yield return Sample.Baro(t, unit, Atmosphere.PressurePa(altitudeM) + 30 * unit + Noise(2).X, 25 + t / 100);
                }

                if (unit < Receivers && tick % 10 == 0)
                {
                    var at = new GeoPoint(47, 8, altitudeM).Moved(Noise(0.2));
                    var velocity = new Vec3(0, 0, -ClimbMps) + Noise(0.05);
                    yield return Sample.Gnss(
                        t, unit, new GnssReading(at.LatitudeDeg, at.LongitudeDeg, at.AltitudeM, velocity, 3, 12));
                }

                if (unit < Batteries)
                {
                    yield return Sample.Battery(t, unit, 16 + Noise(0.02).X, 10, double.NaN);
                }
            }
        }
    }
}
