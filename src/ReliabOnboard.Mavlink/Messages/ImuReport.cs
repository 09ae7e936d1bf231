using ReliabOnboard.Monitoring.Geometry;

namespace ReliabOnboard.Mavlink.Messages;

/// <summary>One IMU and the magnetometer of the same number. A part that the message does not renew is null.</summary>
internal readonly record struct ImuReport(int Index, Vec3? AccelMps2, Vec3? GyroRadPerS, Vec3? MagMicroTesla)
{
    private const double StandardGravityMps2 = 9.80665;

    /// <summary>The protocol leaves RAW_IMU unscaled; ArduPilot sends it in the units of SCALED_IMU.</summary>
    public static ImuReport FromRawImu(Payload payload) => FromIntegers(payload, 8, payload.UInt8(26));

    public static ImuReport FromScaledImu(Payload payload, int index) => FromIntegers(payload, 4, index);

    public static ImuReport FromHighresImu(Payload payload)
    {
        var renewed = payload.UInt16(60);
        return new(
            payload.UInt8(62),
            (renewed & 0x007) == 0 ? null : Singles(payload, 8),
            (renewed & 0x038) == 0 ? null : Singles(payload, 20),
            (renewed & 0x1C0) == 0 ? null : Singles(payload, 32) * 100);
    }

    // Milli-g, mrad/s and milligauss.
    private static ImuReport FromIntegers(Payload payload, int offset, int index) => new(
        index,
        Shorts(payload, offset) * StandardGravityMps2 / 1e3,
        Shorts(payload, offset + 6) / 1e3,
        Shorts(payload, offset + 12) / 10);

    private static Vec3 Shorts(Payload payload, int offset) =>
        new(payload.Int16(offset), payload.Int16(offset + 2), payload.Int16(offset + 4));

    private static Vec3 Singles(Payload payload, int offset) =>
        new(payload.Single(offset), payload.Single(offset + 4), payload.Single(offset + 8));
}
