namespace ReliabOnboard.Monitoring.Geometry;

/// <summary>A unit quaternion. As an attitude it turns body axes (forward, right, down) into north, east, down.</summary>
internal readonly record struct Rotation(double W, double X, double Y, double Z)
{
    public static Rotation Identity => new(1, 0, 0, 0);

    public Rotation Inverse => new(W, -X, -Y, -Z);

    public double YawRad => Math.Atan2(2 * (W * Z + X * Y), 1 - 2 * (Y * Y + Z * Z));

    public Vec3 RollPitchYawRad => new(
        Math.Atan2(2 * (W * X + Y * Z), 1 - 2 * (X * X + Y * Y)), Math.Asin(Math.Clamp(2 * (W * Y - Z * X), -1, 1)), YawRad);

    /// <summary>First <paramref name="b"/>, then <paramref name="a"/>.</summary>
    public static Rotation operator *(Rotation a, Rotation b) => new(
        a.W * b.W - a.X * b.X - a.Y * b.Y - a.Z * b.Z,
        a.W * b.X + a.X * b.W + a.Y * b.Z - a.Z * b.Y,
        a.W * b.Y - a.X * b.Z + a.Y * b.W + a.Z * b.X,
        a.W * b.Z + a.X * b.Y - a.Y * b.X + a.Z * b.W);

    /// <summary>A turn about the vector, by its length in radians.</summary>
    public static Rotation About(Vec3 turnRad)
    {
        // The series is exact to 1e-12 for the small steps of an IMU, and needs no trigonometry.
        const double SeriesLimit = 1e-3;
        var squared = turnRad.LengthSquared;
        if (squared < SeriesLimit)
        {
            var scale = 0.5 - squared * (1.0 / 48 - squared * (1.0 / 3840));
            return new(1 - squared * (1.0 / 8 - squared * (1.0 / 384)), turnRad.X * scale, turnRad.Y * scale, turnRad.Z * scale);
        }

        var angle = Math.Sqrt(squared);
        var (sin, cos) = Math.SinCos(angle / 2);
        var axis = turnRad * (sin / angle);
        return new(cos, axis.X, axis.Y, axis.Z);
    }

    public static Rotation FromEuler(double rollRad, double pitchRad, double yawRad) =>
        About(new Vec3(0, 0, yawRad)) * About(new Vec3(0, pitchRad, 0)) * About(new Vec3(rollRad, 0, 0));

    /// <summary>The same angle within ±π.</summary>
    public static double Wrap(double angleRad) => angleRad - Math.Tau * Math.Round(angleRad / Math.Tau);

    public Vec3 Rotate(Vec3 vector)
    {
        var axis = new Vec3(X, Y, Z);
        var twice = axis.Cross(vector) * 2;
        return vector + twice * W + axis.Cross(twice);
    }

    /// <summary>The inverse of <see cref="About"/>, the short way round.</summary>
    public Vec3 ToVector()
    {
        var axis = new Vec3(X, Y, Z) * (W < 0 ? -1 : 1);
        var sine = axis.Length;
        return sine == 0 ? Vec3.Zero : axis * (2 * Math.Atan2(sine, Math.Abs(W)) / sine);
    }

    /// <summary>The angle between two attitudes' ideas of down, whatever their headings.</summary>
    public double TiltFromRad(Rotation other)
    {
        var down = new Vec3(0, 0, 1);
        var (mine, theirs) = (Inverse.Rotate(down), other.Inverse.Rotate(down));
        return Math.Atan2(mine.Cross(theirs).Length, mine.Dot(theirs));
    }

    // A record prints every property, and Inverse has an Inverse of its own.
    public override string ToString() => $"({W}, {X}, {Y}, {Z})";

    public Rotation Normalized()
    {
        var scale = 1 / Math.Sqrt(W * W + X * X + Y * Y + Z * Z);
        return new(W * scale, X * scale, Y * scale, Z * scale);
    }
}
