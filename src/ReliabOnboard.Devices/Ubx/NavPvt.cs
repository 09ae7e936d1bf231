using System.Buffers.Binary;
using ReliabOnboard.Devices.Fixes;
using ReliabOnboard.Monitoring.Geometry;
using ReliabOnboard.Monitoring.Samples;

namespace ReliabOnboard.Devices.Ubx;

/// <summary>UBX-NAV-PVT: one epoch's position, velocity and accuracies.</summary>
internal static class NavPvt
{
    /// <summary>A u-blox 7's. Later receivers add to its end.</summary>
    public const int ShortestBytes = 84;

    private const byte FixIsOk = 0x01;
    private const byte PositionIsInvalid = 0x01;

    private enum FixType : byte { TwoD = 2, ThreeD = 3, WithDeadReckoning = 4 }

    public static GnssReading Read(ReadOnlySpan<byte> payload)
    {
        var (type, satellites) = ((FixType)payload[20], payload[23]);
        var isMeasured = type is >= FixType.TwoD and <= FixType.WithDeadReckoning
            && (payload[21] & FixIsOk) != 0 && (payload[78] & PositionIsInvalid) == 0;
        var reading = new GnssReading(
            LatitudeDeg: Signed(payload, 28) / 1e7, LongitudeDeg: Signed(payload, 24) / 1e7, AltitudeM: Signed(payload, 36) / 1e3,
            new Vec3(Signed(payload, 48), Signed(payload, 52), Signed(payload, 56)) / 1e3,
            Fix: type == FixType.TwoD ? 2 : 3, satellites)
        {
            HorizontalAccuracyM = Accuracy(payload, 40),
            VerticalAccuracyM = Accuracy(payload, 44),
            SpeedAccuracyMps = Accuracy(payload, 68),
        };
        return isMeasured ? FixQuality.Grade(reading) : FixQuality.None(satellites);
    }

    private static double Signed(ReadOnlySpan<byte> payload, int at) => BinaryPrimitives.ReadInt32LittleEndian(payload[at..]);

    private static double Accuracy(ReadOnlySpan<byte> payload, int at) =>
        BinaryPrimitives.ReadUInt32LittleEndian(payload[at..]) / 1e3;
}
