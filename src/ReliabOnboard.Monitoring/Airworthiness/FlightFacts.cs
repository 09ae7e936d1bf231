using ReliabOnboard.Monitoring.Geometry;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Reliability.Propulsion;

namespace ReliabOnboard.Monitoring.Airworthiness;

/// <summary>The newest word on the aircraft as a whole. It holds facts and no verdict.</summary>
internal sealed class FlightFacts
{
    /// <summary>Longer than the gaps of the slowest telemetry.</summary>
    public const double FreshS = 2.5;

    private const double WindFreshS = 30;

    private readonly PerComponent<Sample?> _latest = new();
    private bool _isGeometryOld;

    public int Rotors { get; private set; }

    public int Engines { get; private set; }

    public bool HasWing { get; private set; }

    public ThrustCurve Curve { get; private set; }

    /// <summary>
    /// Each axis is scaled to a mean square of 1 over the rotors. Null while it is not known; new when it changes.
    /// </summary>
    public Rotor[]? Geometry { get; private set; }

    public Homing Homing { get; private set; } = Homing.Usual;

    /// <summary>Between the last two commands to the first motor.</summary>
    public double CommandIntervalS { get; private set; } = double.PositiveInfinity;

    public void Accept(in Sample sample)
    {
        ref var latest = ref _latest[sample.Source];
        switch (sample.Source.Kind)
        {
            case ComponentKind.Frame:
                var rotors = Count(sample[0], RotorCutSets.MostRotors);
                _isGeometryOld |= rotors != Rotors;
                (Rotors, Engines, HasWing) = (rotors, Count(sample[1], ComponentId.MaxMotors - rotors), sample[2] > 0);
                Curve = ThrustCurve.Of(sample);
                break;
            case ComponentKind.Rotor:
                _isGeometryOld |= latest?.Vector != sample.Vector;
                break;
            case ComponentKind.Homing when sample[0] > 0 && sample[1] >= 0 && sample[2] > 0 && sample[3] >= 0 && sample[4] > 0:
                Homing = new Homing(sample[0], sample[1], sample[2], sample[3], sample[4]);
                break;
            case ComponentKind.Motor or ComponentKind.Airframe when !double.IsFinite(sample[0]):
            case ComponentKind.Attitude or ComponentKind.Target when !double.IsFinite(sample[0] + sample[1]):
                return;
            case ComponentKind.Motor when sample.Source.Index == 0 && latest is { } before:
                CommandIntervalS = sample.TimeS - before.TimeS;
                break;
        }

        latest = sample;
    }

    /// <summary>Call before reading <see cref="Geometry"/>, once all samples of one time have come.</summary>
    public void Settle()
    {
        if (_isGeometryOld)
        {
            (Geometry, _isGeometryOld) = (Normalise(), false);
        }
    }

    public ref readonly Sample? Latest(ComponentKind kind, int index = 0) => ref _latest[new ComponentId(kind, index)];

    public bool IsFresh(double nowS, ComponentKind kind, int index = 0, double withinS = FreshS) =>
        Latest(kind, index) is { } sample && nowS - sample.TimeS <= withinS;

    /// <summary>NaN where there is no such sample.</summary>
    public double Read(ComponentKind kind, int channel, int index = 0) =>
        Latest(kind, index) is { } sample ? sample[channel] : double.NaN;

    /// <summary>Calm, where it is not known.</summary>
    public Vec3 WindMps(double nowS) =>
        IsFresh(nowS, ComponentKind.Wind, withinS: WindFreshS)
        && new Vec3(Read(ComponentKind.Wind, 0), Read(ComponentKind.Wind, 1), 0) is { IsFinite: true } wind
            ? wind
            : Vec3.Zero;

    public double Command(int motor) => Latest(ComponentKind.Motor, motor) is { } sample ? Math.Clamp(sample[0], 0, 1) : 0;

    public double Thrust(int motor) => Curve.At(Command(motor));

    /// <summary>Which way is down in body axes, by the attitude or by its target.</summary>
    public Vec3 Down(ComponentKind kind)
    {
        var ((sinRoll, cosRoll), (sinPitch, cosPitch)) = (Math.SinCos(Read(kind, 0)), Math.SinCos(Read(kind, 1)));
        return new Vec3(-sinPitch, sinRoll * cosPitch, cosRoll * cosPitch);
    }

    private static int Count(double value, int most) => value >= 0 && value <= most ? (int)value : 0;

    private Rotor[]? Normalise()
    {
        const int FewestRotors = 4;
        var places = Enumerable.Range(0, Rotors)
            .Select(rotor => Latest(ComponentKind.Rotor, rotor)?.Vector ?? new Vec3(double.NaN, 0, 0)).ToList();
        if (places.Count < FewestRotors)
        {
            return null;
        }

        var size = new Vec3(Size(0), Size(1), Size(2));
        return size is { IsFinite: true, X: > 0, Y: > 0, Z: > 0 }
            ? [.. places.Select(place => new Rotor(place.X / size.X, place.Y / size.Y, place.Z / size.Z))]
            : null;

        double Size(int axis) => Math.Sqrt(places.Average(place => place[axis] * place[axis]));
    }
}
