using ReliabOnboard.Monitoring.Geometry;

namespace ReliabOnboard.Mavlink.Messages;

/// <summary>The messages that tell of the aircraft as a whole.</summary>
internal static class AirframeReports
{
    /// <summary>From SERVO_OUTPUT_RAW.</summary>
    /// <returns>The port, which is the bank of outputs.</returns>
    public static int ReadOutputs(Payload payload, Span<double> outputs)
    {
        const int Port = 20;
        for (var channel = 0; channel < outputs.Length; channel++)
        {
            outputs[channel] = payload.UInt16(channel < 8 ? 4 + 2 * channel : Port + 1 + 2 * (channel - 8));
        }

        return payload.UInt8(Port);
    }

    /// <summary>Roll, pitch and yaw from ATTITUDE_TARGET. Null where it holds no attitude.</summary>
    public static Vec3? Target(Payload payload)
    {
        const byte IgnoreAttitude = 0x80;
        var target = new Rotation(payload.Single(4), payload.Single(8), payload.Single(12), payload.Single(16));
        return (payload.UInt8(36) & IgnoreAttitude) == 0 && target.Normalized().RollPitchYawRad is { IsFinite: true } angles
            ? angles
            : null;
    }

    /// <summary>The clips are those of the accelerometer that has clipped most.</summary>
    public static (Vec3 Levels, double Clips) Vibration(Payload payload) => (
        new Vec3(payload.Single(8), payload.Single(12), payload.Single(16)),
        Math.Max(payload.UInt32(20), Math.Max(payload.UInt32(24), payload.UInt32(28))));

    /// <summary>NaN until the autopilot has a position.</summary>
    public static (double LatitudeDeg, double LongitudeDeg) Place(Payload payload, int offset) =>
        payload.UInt64(offset) == 0 ? (double.NaN, double.NaN) : (payload.Int32(offset) / 1e7, payload.Int32(offset + 4) / 1e7);

    /// <summary>North and east. ArduPilot's WIND gives the bearing that it blows from.</summary>
    public static Vec3 WindMps(MessageId id, Payload payload) => id == MessageId.WindCov
        ? new Vec3(payload.Single(8), payload.Single(12), 0)
        : new Vec3(double.CosPi(payload.Single(0) / 180.0), double.SinPi(payload.Single(0) / 180.0), 0) * -payload.Single(4);

    /// <summary>One of the four in PX4's ESC_STATUS or ArduPilot's ESC_TELEMETRY.</summary>
    public static (int Esc, double Rpm) Esc(MessageId id, Payload payload, int slot) => id == MessageId.EscStatus
        ? (payload.UInt8(56) + slot, payload.Int32(8 + 4 * slot))
        : (4 * (id - MessageId.EscTelemetry1To4) + slot, payload.UInt16(24 + 2 * slot));
}
