using ReliabOnboard.Monitoring.Geometry;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Monitoring.Tests.Support;

namespace ReliabOnboard.Monitoring.Tests.Airworthiness;

/// <summary>A hover at 30 m, with each motor's thrust and all else as a test dictates. Its thrust curve is straight.</summary>
internal sealed record Quadcopter
{
    // Front right, rear left, front left, rear right.
    private static readonly Vec3[] Rotors = [new(1, 1, 1), new(-1, -1, 1), new(1, -1, -1), new(-1, 1, -1)];

    public double DurationS { get; init; } = 70;

    public Func<double, double[]> Commands { get; init; } = _ => [0.4, 0.4, 0.4, 0.4];

    public Func<double, (double Rad, double TargetRad)> Roll { get; init; } = _ => (0, 0);

    public Func<double, (double V, double A, double Remaining)> Pack { get; init; } = _ => (16, 10, double.NaN);

    public Func<double, double> VibrationMps2 { get; init; } = _ => 10;

    public Func<double, int, double> Rpm { get; init; } = (_, _) => double.NaN;

    public double NorthOfHomeM { get; init; }

    public double WindToNorthMps { get; init; }

    public bool TellsGeometry { get; init; } = true;

    public IEnumerable<Sample> Samples() => new Hover { DurationS = DurationS, Imus = 1 }.Samples()
        .SelectMany(sample => sample.Source.Kind == ComponentKind.Battery ? Reports(sample.TimeS) : [sample]);

    private IEnumerable<Sample> Reports(double t)
    {
        var here = new GeoPoint(47, 8, 0).Moved(new Vec3(NorthOfHomeM, 0, 0));
        yield return Sample.Battery(t, 0, Pack(t).V, Pack(t).A, Pack(t).Remaining);
        yield return FlightSamples.Frame(t, 4, 0, hasWing: false, expo: 0);
        for (var motor = 0; motor < Rotors.Length; motor++)
        {
            yield return FlightSamples.Motor(t, motor, Commands(t)[motor], Rpm(t, motor));
            if (TellsGeometry)
            {
                yield return FlightSamples.Rotor(t, motor, Rotors[motor].X, Rotors[motor].Y, Rotors[motor].Z);
            }
        }

        yield return FlightSamples.Airframe(t, VibrationMps2(t), 60, 0);
        yield return FlightSamples.Attitude(t, new Vec3(Roll(t).Rad, 0, 0));
        yield return FlightSamples.Target(t, new Vec3(Roll(t).TargetRad, 0, 0));
        yield return FlightSamples.Position(t, here.LatitudeDeg, here.LongitudeDeg, 30);
        yield return FlightSamples.Home(t, 47, 8);
        yield return FlightSamples.Wind(t, WindToNorthMps, 0);
        yield return FlightSamples.Homing(t, new Homing(10, 30, 2, 10, 1));
    }
}
