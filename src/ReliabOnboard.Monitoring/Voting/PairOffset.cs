using ReliabOnboard.Monitoring.Geometry;
using ReliabOnboard.Monitoring.Kinds;

namespace ReliabOnboard.Monitoring.Voting;

/// <summary>
/// The standing difference between two healthy units: learnt freely at the start, and afterwards only slowly and so far.
/// </summary>
internal sealed class PairOffset(SensorProfile profile)
{
    private const double MemoryS = 20;
    private const double SettlingMemoryS = 1;

    // On the ground the sensors are still warming up, some by forty degrees in two minutes.
    private const double WarmUpSpeed = 6;

    // Full throttle draws about this much more current than a hover.
    private const double ThrottleRange = 1.5;

    private Vec3 _settled;
    private int _epochs;
    private bool _mayVanish = profile.OffsetMayVanish;

    public Vec3 Value { get; private set; }

    /// <summary>How far the offset may be out. With it, the offset stays within the largest that is allowed.</summary>
    public double Uncertainty =>
        Math.Min(profile.OffsetError * Math.Max(0, Value.Length - profile.Tolerance), profile.MaxOffset - Value.Length);

    /// <summary>What is left of a difference once the offset is allowed for.</summary>
    public Vec3 Residual(Vec3 difference)
    {
        if (_mayVanish)
        {
            return new Vec3(Beyond(difference.X, Value.X), Beyond(difference.Y, Value.Y), Beyond(difference.Z, Value.Z));
        }

        if (!profile.OffsetFollowsThrottle || Value == Vec3.Zero)
        {
            return difference - Value;
        }

        var greatest = Math.Min(ThrottleRange, profile.MaxOffset / Value.Length);
        return difference - Value * Math.Clamp(difference.Dot(Value) / Value.LengthSquared, 0, greatest);
    }

    public void Settle(Vec3 difference, double durationS, bool airborne)
    {
        // Units that start much further apart than healthy ones can are not showing their offset: one of them is wrong.
        var isGuess = !profile.OffsetFollowsThrottle && difference.Length > 2 * profile.MaxOffset + profile.Tolerance;
        _mayVanish |= (airborne && profile.SensesManoeuvre) || (isGuess && !profile.SensesManoeuvre);
        var weight = Math.Max(1.0 / ++_epochs, Math.Min(0.5, durationS / SettlingMemoryS));
        Value = _settled = Limited(Value + (difference - Value) * weight, profile.MaxOffset);
    }

    /// <summary>The limit on wander counts from take-off.</summary>
    public void Follow(Vec3 difference, double durationS, bool airborne)
    {
        var speed = airborne ? 1 : WarmUpSpeed;
        var wanted = (difference - Value) * Math.Min(1, speed * durationS / MemoryS);
        var step = Limited(wanted, speed * profile.WanderPerS * durationS);
        _settled = airborne ? _settled : Value;
        Value = Limited(_settled + Limited(Value + step - _settled, profile.MaxWander), profile.MaxOffset);
    }

    // Anything between no offset and the learnt one is allowed.
    private static double Beyond(double difference, double offset) =>
        difference - Math.Clamp(difference, Math.Min(0, offset), Math.Max(0, offset));

    private static Vec3 Limited(Vec3 vector, double length) =>
        vector.LengthSquared > length * length ? vector * (length / vector.Length) : vector;
}
