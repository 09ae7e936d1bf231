using System.Text;
using CsCheck;
using ReliabOnboard.Mavlink.Framing;
using ReliabOnboard.Mavlink.Link;
using ReliabOnboard.Mavlink.Messages;
using ReliabOnboard.Mavlink.Streams;

namespace ReliabOnboard.Mavlink.Tests;

public sealed class LinkPartsTests
{
    [Fact]
    public void Frames_come_out_whole_however_the_stream_is_cut_and_soiled() =>
        Gen.Select(Gen.Byte.Array[0, 300].Array[5], Gen.Int[1, 100]).Sample((noises, chunk) =>
        {
            var sent = Convert.FromHexString(PeerFrames.SignedHeartbeat);
            var (buffer, found) = (new FrameBuffer(), 0);
            foreach (var bytes in noises.SelectMany(noise => noise.Concat(sent)).Chunk(chunk))
            {
                bytes.CopyTo(buffer.Room.AsSpan());
                buffer.Added(bytes.Length);
                while (buffer.TryTake(out var frame))
                {
                    found += frame.Bytes.SequenceEqual(sent) ? 1 : 0;
                }
            }

            return found == noises.Length;
        }, seed: "0000000000a1", iter: 300, threads: 1);

    [Fact]
    public void The_pilot_gets_one_line_a_second_the_most_urgent_first_and_none_twice()
    {
        var texts = new StatusTexts();
        texts.Add(0, Severity.Warning, "mag0 failed: outvoted: off by 31 µT, and more than fits in the field");
        texts.Add(0, Severity.Warning, "baro0 failed");
        texts.Add(0, Severity.Critical, "LAND sent");
        texts.Add(0, Severity.Warning, "baro0 failed");

        var sent = Enumerable.Range(0, 40).Select(quarter => (TimeS: quarter / 4.0, Line: texts.Take(quarter / 4.0)))
            .Where(one => one.Line is not null)
            .Select(one => $"{one.TimeS} {Encoding.ASCII.GetString(one.Line!.Payload[1..]).TrimEnd('\0')}");

        Assert.Equal(["0 LAND sent", "1 mag0 failed: outvoted: off by 31 uT, and more than", "2 baro0 failed"], sent);
    }

    [Fact]
    public void Old_news_is_not_sent_when_the_link_comes_back()
    {
        var texts = new StatusTexts();
        texts.Add(0, Severity.Critical, "LAND sent");

        Assert.Null(texts.Take(60));
    }

    [Fact]
    public void Streams_are_asked_for_one_at_a_time_again_if_unanswered_and_more_slowly_if_denied()
    {
        List<string> asked = [];
        var requests = new StreamRequests(
            (command, attempt) => asked.Add($"{command.Parameters[0]} {command.Parameters[1]} {attempt}"));
        requests.Ask([new(MessageId.RawImu, 29, 4, 50), new(MessageId.GpsRawInt, 52, 4, 10)]);

        requests.Tend(0);
        requests.Tend(0.4);
        requests.Hear(new CommandAck(CommandId.SetMessageInterval, CommandResult.Denied, 0));
        requests.Tend(0.4);
        requests.Tend(1);
        requests.Hear(new CommandAck(CommandId.SetMessageInterval, CommandResult.Accepted, 0));
        requests.Tend(1);

        Assert.Equal(["27 20000 0", "24 100000 0", "27 40000 0", "24 100000 1"], asked);
    }

    [Fact]
    public void The_signing_timestamp_never_goes_back_when_the_wall_clock_does()
    {
        using var folder = new TemporaryFolder();
        var clock = new SigningClock(folder.PathOf("state"));
        var before = new Signing(
            new byte[Signing.KeyLength], clock.Start(new DateTimeOffset(2026, 1, 1, 0, 0, 0, TimeSpan.Zero)), () => 5);
        clock.Keep(before, new CancellationToken(canceled: true));

        // Eleven years with three leap days, in tens of microseconds.
        Assert.InRange(before.NextTimestamp() - (11L * 365 + 3) * 86_400 * 100_000, 500_000, 500_010);
        Assert.True(clock.Start(DateTimeOffset.UnixEpoch) > before.NextTimestamp() + 10 * 100_000);
    }
}
