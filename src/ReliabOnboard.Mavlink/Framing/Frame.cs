using ReliabOnboard.Mavlink.Messages;

namespace ReliabOnboard.Mavlink.Framing;

/// <summary>A view of one MAVLink 1 or 2 frame in the caller's buffer.</summary>
internal readonly ref struct Frame(ReadOnlySpan<byte> bytes)
{
    public const byte Version1Marker = 0xFE;
    public const byte Version2Marker = 0xFD;
    public const byte SignedFlag = 1;
    public const int ChecksumLength = 2;
    public const int SignatureLength = 13;
    public const int MaxLength = Version2HeaderLength + byte.MaxValue + ChecksumLength + SignatureLength;

    private const int Version1HeaderLength = 6;
    private const int Version2HeaderLength = 10;

    private readonly ReadOnlySpan<byte> _bytes = bytes;

    public int HeaderLength => IsVersion2 ? Version2HeaderLength : Version1HeaderLength;

    public int PayloadLength => _bytes[1];

    /// <summary>Features that a receiver must understand to read the frame.</summary>
    public byte IncompatibilityFlags => IsVersion2 ? _bytes[2] : (byte)0;

    public bool IsSigned => (IncompatibilityFlags & SignedFlag) != 0;

    public int Length => HeaderLength + PayloadLength + ChecksumLength + (IsSigned ? SignatureLength : 0);

    public Address Sender => IsVersion2 ? new(_bytes[5], _bytes[6]) : new(_bytes[3], _bytes[4]);

    public MessageId Id => (MessageId)(IsVersion2 ? _bytes[7] | (_bytes[8] << 8) | (_bytes[9] << 16) : _bytes[5]);

    public Payload Payload => new(_bytes.Slice(HeaderLength, PayloadLength));

    public byte Sequence => _bytes[IsVersion2 ? 4 : 2];

    public ReadOnlySpan<byte> Bytes => _bytes[..Length];

    public bool IsVersion2 => _bytes[0] == Version2Marker;
}
