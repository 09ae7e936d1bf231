using System.Buffers.Binary;
using ReliabOnboard.Mavlink.Messages;

namespace ReliabOnboard.Mavlink.Framing;

internal enum FrameStatus
{
    /// <summary>A message that we know, with the right checksum. A signature is stepped over, not verified.</summary>
    Valid,

    /// <summary>Shaped like a frame, but the checksum of a message that we do not know cannot be checked.</summary>
    UnknownMessage,

    /// <summary>More bytes are needed to tell.</summary>
    Incomplete,
    Invalid,
}

/// <summary>Finds frames in bytes from any source. It keeps no state and allocates nothing.</summary>
internal static class FrameParser
{
    /// <summary>Reads the frame at the very start of <paramref name="bytes"/>.</summary>
    public static FrameStatus Read(ReadOnlySpan<byte> bytes, out Frame frame)
    {
        frame = new Frame(bytes);
        if (bytes is [not (Frame.Version1Marker or Frame.Version2Marker), ..])
        {
            return FrameStatus.Invalid;
        }

        if (bytes.IsEmpty || bytes.Length < frame.HeaderLength)
        {
            return FrameStatus.Incomplete;
        }

        if ((frame.IncompatibilityFlags & ~Frame.SignedFlag) != 0)
        {
            return FrameStatus.Invalid;
        }

        if (bytes.Length < frame.Length)
        {
            return FrameStatus.Incomplete;
        }

        if (MessageCatalogue.ChecksumSeed(frame.Id) is not { } seed)
        {
            return FrameStatus.UnknownMessage;
        }

        var end = frame.HeaderLength + frame.PayloadLength;
        var intact = Crc16.Of(bytes[1..end], seed) == BinaryPrimitives.ReadUInt16LittleEndian(bytes[end..]);
        return intact ? FrameStatus.Valid : FrameStatus.Invalid;
    }

    /// <summary>
    /// Resynchronises: the offset of the first valid frame, or -1. Noise that looks like the start of a frame never hides
    /// a real one behind it. After -1, only the last <see cref="Frame.MaxLength"/> bytes can still begin a frame.
    /// </summary>
    public static int Find(ReadOnlySpan<byte> bytes)
    {
        for (var offset = 0; bytes[offset..].IndexOfAny(Frame.Version1Marker, Frame.Version2Marker) is >= 0 and var gap; offset++)
        {
            offset += gap;
            if (Read(bytes[offset..], out _) == FrameStatus.Valid)
            {
                return offset;
            }
        }

        return -1;
    }
}
