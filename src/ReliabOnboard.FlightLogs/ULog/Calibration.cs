using ReliabOnboard.Monitoring.Geometry;
using ReliabOnboard.Monitoring.Kinds;

namespace ReliabOnboard.FlightLogs.ULog;

/// <summary>Does to a driver's reading what the autopilot does, from the CAL_ parameters of the same device.</summary>
internal sealed class Calibration
{
    private const int Slots = 4;
    private const double CustomRotation = 100;

    private readonly Vec3 _offset;
    private readonly Vec3 _scale = new(1, 1, 1);
    private readonly Vec3 _skew;
    private readonly Rotation _mounting;
    private readonly Rotation _levelling;

    public Calibration(IReadOnlyDictionary<string, double> parameters, ComponentKind kind, uint deviceId)
    {
        var family = kind == ComponentKind.Accel ? "CAL_ACC" : $"CAL_{kind.ToString().ToUpperInvariant()}";
        var prefix = Enumerable.Range(0, Slots).Select(slot => $"{family}{slot}_")
            .FirstOrDefault(slot => deviceId != 0 && (uint)(long)parameters.GetValueOrDefault(slot + "ID") == deviceId);
        double Own(string name, double fallback = 0) =>
            prefix is null ? fallback : parameters.GetValueOrDefault(prefix + name, fallback);
        Vec3 Axes(string name, double fallback = 0) =>
            new(Own("X" + name, fallback), Own("Y" + name, fallback), Own("Z" + name, fallback));

        // Drivers applied offset and scale themselves until the release that gave each unit a priority.
        if (parameters.ContainsKey($"{family}0_PRIO"))
        {
            (_offset, _scale, _skew) = (Axes("OFF"), Axes("SCALE", 1), Axes("ODIAG"));
            PressureOffsetPa = Own("OFF");
        }

        // An external unit has a rotation of its own; one on the board has -1 and turns with the board.
        var number = Own("ROT", -1);
        var own = number == CustomRotation ? new Rotation(Own("ROLL"), Own("PITCH"), Own("YAW")) : Rotation.Numbered(number);
        if (own is { } external)
        {
            _mounting = external;
        }
        else
        {
            double Board(string name) => parameters.GetValueOrDefault("SENS_BOARD_" + name);
            _mounting = Rotation.Numbered(Board("ROT")) ?? default;
            _levelling = new Rotation(Board("X_OFF"), Board("Y_OFF"), Board("Z_OFF"));
        }
    }

    public double PressureOffsetPa { get; }

    public Vec3 Apply(Vec3 raw)
    {
        var centred = raw - _offset;
        var scaled = new Vec3(
            centred.Dot(new Vec3(_scale.X, _skew.X, _skew.Y)),
            centred.Dot(new Vec3(_skew.X, _scale.Y, _skew.Z)),
            centred.Dot(new Vec3(_skew.Y, _skew.Z, _scale.Z)));
        return _levelling.Apply(_mounting.Apply(scaled));
    }
}
