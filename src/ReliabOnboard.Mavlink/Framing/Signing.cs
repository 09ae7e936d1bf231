using System.Security.Cryptography;
using ReliabOnboard.Mavlink.Messages;

namespace ReliabOnboard.Mavlink.Framing;

/// <summary>MAVLink 2 message signing, in both directions. Safe to share between threads.</summary>
/// <param name="notBefore">A timestamp past all that we have used before, from the wall clock or from storage.</param>
/// <param name="nowS">Monotonic time since <paramref name="notBefore"/>.</param>
internal sealed class Signing(byte[] key, long notBefore, Func<double> nowS)
{
    public const int KeyLength = 32;
    public const long TicksPerS = 100_000;

    private const int TimestampLength = 6;
    private const int HashLength = 6;

    // The protocol's limit for the first frame of a stream.
    private const long OldestNewStream = 60 * TicksPerS;

    private static readonly DateTimeOffset Epoch = new(2015, 1, 1, 0, 0, 0, TimeSpan.Zero);

    private readonly Lock _gate = new();
    private readonly Dictionary<(Address Sender, byte Link), (long Timestamp, byte Sequence)> _newest = [];
    private long _atStart = notBefore;
    private long _lastUsed;

    public static long TimestampOf(DateTimeOffset time) => Math.Max(0, (long)((time - Epoch).TotalSeconds * TicksPerS));

    /// <summary>Later than every timestamp that we have sent or accepted.</summary>
    public long NextTimestamp()
    {
        lock (_gate)
        {
            return _lastUsed = Math.Max(_lastUsed + 1, _atStart + Elapsed());
        }
    }

    public byte[] Sign(byte[] frame)
    {
        // Link id 0: we have only one.
        var signed = new byte[frame.Length + Frame.SignatureLength];
        frame.CopyTo(signed, 0);
        var timestamp = NextTimestamp();
        for (var at = 0; at < TimestampLength; at++)
        {
            signed[frame.Length + 1 + at] = (byte)(timestamp >> (8 * at));
        }

        Hash(signed, signed.AsSpan(^HashLength));
        return signed;
    }

    /// <summary>Whether the frame was signed with our key and is no replay.</summary>
    public bool Admits(Frame frame)
    {
        if (!frame.IsSigned)
        {
            return false;
        }

        Span<byte> hash = stackalloc byte[HashLength];
        Hash(frame.Bytes, hash);
        if (!CryptographicOperations.FixedTimeEquals(hash, frame.Bytes[^HashLength..]))
        {
            return false;
        }

        var signature = frame.Bytes[^Frame.SignatureLength..];
        var timestamp = (long)new Messages.Payload(signature.Slice(1, TimestampLength)).UInt64(0);
        var stream = (frame.Sender, signature[0]);
        lock (_gate)
        {
            // Some libraries stamp by the millisecond, and then only the sequence number tells a burst from a replay.
            var isFresh = _newest.TryGetValue(stream, out var newest)
                ? timestamp > newest.Timestamp || (timestamp == newest.Timestamp && (sbyte)(frame.Sequence - newest.Sequence) > 0)
                : timestamp >= _atStart + Elapsed() - OldestNewStream;
            if (isFresh)
            {
                _newest[stream] = (timestamp, frame.Sequence);
                _atStart = Math.Max(_atStart, timestamp + 1 - Elapsed());
            }

            return isFresh;
        }
    }

    private long Elapsed() => (long)(nowS() * TicksPerS);

    private void Hash(ReadOnlySpan<byte> signedFrame, Span<byte> into)
    {
        var covered = signedFrame[..^HashLength];
        Span<byte> text = stackalloc byte[KeyLength + covered.Length];
        key.CopyTo(text);
        covered.CopyTo(text[KeyLength..]);
        Span<byte> hash = stackalloc byte[SHA256.HashSizeInBytes];
        SHA256.HashData(text, hash);
        hash[..HashLength].CopyTo(into);
    }
}
