using ReliabOnboard.Monitoring.Geometry;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.Samples;

namespace ReliabOnboard.Mavlink.Messages;

/// <summary>GPS_RAW_INT or GPS2_RAW. Neither carries a vertical speed.</summary>
internal readonly record struct GnssReport(int Index, ulong FixTimeUs, GnssReading Reading)
{
    public static GnssReport FromGpsRawInt(Payload payload) => Read(payload, 0, speedOffset: 24, accuracyOffset: 34);

    public static GnssReport FromGps2Raw(Payload payload) => Read(payload, 1, speedOffset: 28, accuracyOffset: 41);

    /// <summary>North, east and down from the speed and course over ground that receivers report.</summary>
    public static Vec3 VelocityNed(double groundSpeedMps, double courseDeg, double downMps)
    {
        var (east, north) = Math.SinCos(double.DegreesToRadians(courseDeg));
        return new Vec3(groundSpeedMps * north, groundSpeedMps * east, downMps);
    }

    private static GnssReport Read(Payload payload, int index, int speedOffset, int accuracyOffset)
    {
        var velocity = VelocityNed(
            Hundredths(payload.UInt16(speedOffset)), Hundredths(payload.UInt16(speedOffset + 2)), double.NaN);
        var satellites = payload.UInt8(speedOffset + 5);
        return new(index, payload.UInt64(0), new GnssReading(
            payload.Int32(8) / 1e7, payload.Int32(12) / 1e7, payload.Int32(16) / 1e3, velocity,
            payload.UInt8(speedOffset + 4), satellites == byte.MaxValue ? double.NaN : satellites)
        {
            HorizontalAccuracyM = Thousandths(payload.UInt32(accuracyOffset)),
            VerticalAccuracyM = Thousandths(payload.UInt32(accuracyOffset + 4)),
            SpeedAccuracyMps = Thousandths(payload.UInt32(accuracyOffset + 8)),
            Hdop = Hundredths(payload.UInt16(speedOffset - 4)),
        });
    }

    private static double Thousandths(uint value) => value == uint.MaxValue ? double.NaN : value / 1e3;

    private static double Hundredths(ushort value) => value == ushort.MaxValue ? double.NaN : value / 1e2;
}
