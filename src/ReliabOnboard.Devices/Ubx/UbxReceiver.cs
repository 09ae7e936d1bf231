using System.Buffers.Binary;
using ReliabOnboard.Monitoring.Samples;

namespace ReliabOnboard.Devices.Ubx;

/// <summary>Makes a reading of each NAV-PVT, and keeps what a u-blox says apart of its geometry, jamming and spoofing.</summary>
internal sealed class UbxReceiver
{
    private const ushort NavStatus = 0x0103;
    private const ushort NavDop = 0x0104;
    private const ushort NavPvtMessage = 0x0107;
    private const ushort MonHw = 0x0A09;
    private const ushort MonRf = 0x0A38;
    private const ushort SecSig = 0x2709;

    private const int RfHeaderBytes = 4;
    private const int RfBlockBytes = 24;

    // These messages are often sent only every few seconds. One that has stopped must not speak for good.
    private const int EpochsToRemember = 100;

    private readonly UbxFramer _framer;
    private readonly Action<GnssReading> _deliver;
    private (double Value, long UntilEpoch) _hdop, _jamming, _spoofing;
    private long _epoch;

    public UbxReceiver(Action<GnssReading> deliver) => (_framer, _deliver) = (new UbxFramer(Accept), deliver);

    public long Messages { get; private set; }

    public void Push(byte value) => _framer.Push(value);

    /// <summary>Adds the latest indicators to an epoch's reading, in whichever protocol that came.</summary>
    public GnssReading Annotate(in GnssReading reading)
    {
        _epoch++;
        return reading with
        {
            Hdop = double.IsNaN(reading.Hdop) ? Recall(_hdop) : reading.Hdop,
            Jamming = Recall(_jamming),
            Spoofing = Recall(_spoofing),
        };

        double Recall((double Value, long UntilEpoch) said) => _epoch <= said.UntilEpoch ? said.Value : double.NaN;
    }

    private void Accept(ushort message, ReadOnlySpan<byte> payload)
    {
        Messages++;
        switch (message, payload.Length)
        {
            case (NavPvtMessage, >= NavPvt.ShortestBytes):
                _deliver(NavPvt.Read(payload));
                break;
            case (NavDop, 18):
                Note(ref _hdop, BinaryPrimitives.ReadUInt16LittleEndian(payload[12..]) / 100.0);
                break;
            case (NavStatus, 16):
                Note(ref _spoofing, payload[7] >> 3 & 3);
                break;
            case (MonHw, 60 or 68):
                Note(ref _jamming, payload[22] >> 2 & 3);
                break;

            // Some ZED-F9R firmware sends shorter blocks, whose layout is not this one.
            case (MonRf, >= RfHeaderBytes) when payload.Length == RfHeaderBytes + payload[1] * RfBlockBytes:
                Note(ref _jamming, WorstBand(payload));
                break;
            case (SecSig, 12) when payload[0] == 1:
                NoteSecurity(jamming: payload[4], spoofing: payload[8]);
                break;
            case (SecSig, >= 4) when payload[0] == 2:
                NoteSecurity(jamming: payload[1], spoofing: payload[1] >> 3);
                break;
        }
    }

    private static int WorstBand(ReadOnlySpan<byte> payload)
    {
        var worst = 0;
        for (var blocks = payload[RfHeaderBytes..]; blocks.Length >= RfBlockBytes; blocks = blocks[RfBlockBytes..])
        {
            worst = Math.Max(worst, blocks[1] & 3);
        }

        return worst;
    }

    // The lowest bit of each says whether the detector is on.
    private void NoteSecurity(int jamming, int spoofing)
    {
        Note(ref _jamming, (jamming & 1) * (jamming >> 1 & 3));
        Note(ref _spoofing, (spoofing & 1) * Math.Min(spoofing >> 1 & 7, 3));
    }

    // Zero is "unknown", and a receiver that has moved an indicator to SEC-SIG says that in the older message.
    private void Note(ref (double Value, long UntilEpoch) said, double value) =>
        said = value > 0 ? (value, _epoch + EpochsToRemember) : said;
}
