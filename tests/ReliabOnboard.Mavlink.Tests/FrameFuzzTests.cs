using ReliabOnboard.Mavlink.Framing;
using ReliabOnboard.Mavlink.Messages;

namespace ReliabOnboard.Mavlink.Tests;

public class FrameFuzzTests
{
    // Two markers, and bytes that make plausible lengths, flags and ids.
    private static readonly byte[] Lookalikes = [0xFD, 0xFE, 0, 1, 9, 24, 255];

    [Fact]
    public void A_frame_is_found_behind_any_noise_however_it_is_split()
    {
        var sent = Convert.FromHexString(PeerFrames.Attitude);
        new Fuzz("MAVLink-frames", cases: 1000) { MaxAllocatedBytes = 1 << 20 }.Run(
            random => random.OneIn(2) ? random.GetItems(Lookalikes, random.Next(400)) : random.Noise(random.Next(2000)),
            noise =>
            {
                // Noise passes a 16-bit checksum by chance now and then, and such a frame can reach over real ones.
                const int Copies = 20;
                byte[] stream = [.. noise, .. Enumerable.Repeat(sent, Copies).SelectMany(bytes => bytes)];
                var found = FramesIn(stream, 1 + noise.Length % 50);
                var byChance = found.RemoveAll(bytes => !bytes.SequenceEqual(sent));

                Assert.InRange(found.Count, byChance == 0 ? Copies : Copies - 1 - Frame.MaxLength / sent.Length, Copies);
            });
    }

    [Fact]
    public void Only_what_the_key_holder_sent_is_admitted_and_only_once()
    {
        var key = new Random(1).Noise(Signing.KeyLength);
        var writer = new FrameWriter(new Signing(key, notBefore: 0, () => 0));
        byte[][] sent =
            [.. Enumerable.Range(0, 20).Select(count => writer.Write(Outgoing.StatusText(Severity.Notice, $"{count}"), 1, true))];
        new Fuzz("MAVLink-signing", cases: 1000) { MaxAllocatedBytes = 4 << 20 }.Run(
            random => random.Mutate([.. sent.SelectMany(frame => random.OneIn(4) ? Forged(frame, random) : frame)]),
            stream =>
            {
                var signing = new Signing(key, notBefore: 0, () => 0);
                var places = FramesIn(stream, 64).FindAll(bytes => signing.Admits(new Frame(bytes)))
                    .ConvertAll(bytes => Array.FindIndex(sent, frame => frame.SequenceEqual(bytes)));

                Assert.DoesNotContain(-1, places);
                Assert.Equal(places.Distinct().Order(), places);
            });
    }

    // Anything from the sequence number on may change, and the checksum is made right again.
    private static byte[] Forged(byte[] original, Random random)
    {
        byte[] bytes = [.. original];
        random.Spoil(bytes.AsSpan(4));
        var end = bytes.Length - Frame.SignatureLength - Frame.ChecksumLength;
        var seed = MessageCatalogue.ChecksumSeed(new Frame(bytes).Id) ?? 0;
        BitConverter.TryWriteBytes(bytes.AsSpan(end), Crc16.Of(bytes.AsSpan(1..end), seed));
        return bytes;
    }

    private static List<byte[]> FramesIn(byte[] stream, int bytesARead)
    {
        var (buffer, frames) = (new FrameBuffer(), new List<byte[]>());
        foreach (var read in stream.Chunk(bytesARead))
        {
            read.AsSpan().CopyTo(buffer.Room);
            buffer.Added(read.Length);
            while (buffer.TryTake(out var frame))
            {
                frames.Add(frame.Bytes.ToArray());
            }
        }

        return frames;
    }
}
