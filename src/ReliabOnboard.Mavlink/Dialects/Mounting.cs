using ReliabOnboard.Monitoring.Geometry;

namespace ReliabOnboard.Mavlink.Dialects;

/// <summary>How a sensor is mounted: turning a reading by roll, then pitch, then yaw brings it into the body frame.</summary>
internal readonly record struct Mounting(double RollDeg, double PitchDeg, double YawDeg)
{
    /// <summary>By the numbers in PX4's rotation parameters.</summary>
    private static readonly Mounting[] Standard =
    [
        .. EveryYaw(rollDeg: 0, count: 8),
        .. EveryYaw(rollDeg: 180, count: 4), new(0, 180, 0), new(180, 0, 225), new(180, 0, 270), new(180, 0, 315),
        .. EveryYaw(rollDeg: 90, count: 4),
        .. EveryYaw(rollDeg: 270, count: 4),
        new(0, 90, 0), new(0, 270, 0), new(0, 180, 90), new(0, 180, 270), new(90, 90, 0), new(180, 90, 0), new(270, 90, 0),
        new(90, 180, 0), new(270, 180, 0), new(90, 270, 0), new(180, 270, 0), new(270, 270, 0), new(90, 180, 90),
        new(90, 0, 270), new(90, 68, 293), new(0, 315, 0), new(90, 315, 0), new(270, 0, 180), new(270, 0, 270),
        new(0, 90, 180), new(0, 9, 180), new(0, 45, 0), new(270, 0, 225), new(270, 0, 315),
    ];

    /// <summary>Null for a number that names no fixed rotation.</summary>
    public static Mounting? Numbered(double number) => number >= 0 && number < Standard.Length ? Standard[(int)number] : null;

    public Vec3 Apply(Vec3 vector)
    {
        var (y, z) = Turn(vector.Y, vector.Z, RollDeg);
        (z, var x) = Turn(z, vector.X, PitchDeg);
        (x, y) = Turn(x, y, YawDeg);
        return new Vec3(x, y, z);
    }

    private static (double, double) Turn(double first, double second, double angleDeg)
    {
        var (sin, cos) = double.SinCosPi(angleDeg / 180);
        return (cos * first - sin * second, sin * first + cos * second);
    }

    private static IEnumerable<Mounting> EveryYaw(double rollDeg, int count) =>
        Enumerable.Range(0, count).Select(step => new Mounting(rollDeg, 0, 45 * step));
}
