using ReliabOnboard.Monitoring.Geometry;
using ReliabOnboard.Monitoring.Kinds;

namespace ReliabOnboard.Mavlink.Dialects;

/// <summary>Does to a driver's reading what the autopilot does, from the CAL_ parameters of the same device.</summary>
internal sealed class Px4Calibration
{
    public const int Slots = 4;
    private const double CustomRotation = 100;

    private readonly Vec3 _offset;
    private readonly Vec3 _scale = new(1, 1, 1);
    private readonly Vec3 _skew;
    private readonly Mounting _mounting;
    private readonly Mounting _levelling;

    /// <param name="slot">Null for a device that has no calibration.</param>
    public Px4Calibration(IReadOnlyDictionary<string, double> parameters, ComponentKind kind, int? slot)
    {
        var family = FamilyOf(kind);
        var prefix = slot is null ? null : $"{family}{slot}_";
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
        var own = number == CustomRotation ? new Mounting(Own("ROLL"), Own("PITCH"), Own("YAW")) : Mounting.Numbered(number);
        if (own is { } external)
        {
            _mounting = external;
        }
        else
        {
            double Board(string name) => parameters.GetValueOrDefault("SENS_BOARD_" + name);
            _mounting = Mounting.Numbered(Board("ROT")) ?? default;
            _levelling = new Mounting(Board("X_OFF"), Board("Y_OFF"), Board("Z_OFF"));
        }
    }

    public double PressureOffsetPa { get; }

    /// <summary>All that the calibration of a magnetometer in this slot is made of.</summary>
    public static IEnumerable<string> MagParameters(int slot) =>
        "XOFF YOFF ZOFF XSCALE YSCALE ZSCALE XODIAG YODIAG ZODIAG ROT ROLL PITCH YAW".Split(' ')
            .Select(name => $"CAL_MAG{slot}_{name}")
            .Concat(["SENS_BOARD_ROT", "SENS_BOARD_X_OFF", "SENS_BOARD_Y_OFF", "SENS_BOARD_Z_OFF"]);

    public static string FamilyOf(ComponentKind kind) =>
        kind == ComponentKind.Accel ? "CAL_ACC" : $"CAL_{kind.Name.ToUpperInvariant()}";

    public static int? SlotOf(IReadOnlyDictionary<string, double> parameters, ComponentKind kind, uint deviceId) =>
        Enumerable.Range(0, Slots).Cast<int?>().FirstOrDefault(
            slot => deviceId != 0 && (uint)(long)parameters.GetValueOrDefault($"{FamilyOf(kind)}{slot}_ID") == deviceId);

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
