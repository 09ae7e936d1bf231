using System.Text;
using System.Text.Json;
using System.Text.Unicode;
using ReliabOnboard.InputFiles;
using ReliabOnboard.Telemetry.Payloads;
using ReliabOnboard.Telemetry.Storage;

namespace ReliabOnboard.Telemetry.Tests;

public sealed class OutboxFuzzTests
{
    [Fact]
    public void A_damaged_outbox_gives_only_valid_JSON()
    {
        using var file = new MemoryStream();
        file.Write(OutboxFormat.Header);
        var entries = Enumerable.Range(1, 12).Select(seq => new OutboxEntry(seq, Payload.Of(Make.Health(seq), new("a", seq))));
        OutboxFormat.Write(file, entries, doneUpTo: 2);
        var (bytes, text) = (file.ToArray(), Encoding.UTF8.GetString(file.ToArray()));

        new Fuzz("outbox", cases: 1000) { MaxAllocatedBytes = 16 << 20 }.Run(
            random => random.OneIn(2) ? random.Mutate(bytes) : Encoding.UTF8.GetBytes(random.Mutate(text, @"\ud800", "done")),
            damaged => Assert.All(Waiting(damaged), payload =>
                Assert.True(Utf8.IsValid(payload) && JsonElement.Parse(payload).ValueKind != JsonValueKind.Undefined)));
    }

    [Theory]
    [InlineData(200_001, 0, "more than 200,000 lines")]
    [InlineData(0, 5L << 30, "larger than 32 MB")]
    public void An_outbox_beyond_a_limit_is_left_alone_with_a_warning(int lines, long bytes, string cause)
    {
        using var folder = new TemporaryFolder();
        var path = folder.Write("outbox.jsonl", [.. OutboxFormat.Header, .. Enumerable.Repeat((byte)'\n', lines)]);
        using (var sparse = File.OpenWrite(path))
        {
            sparse.SetLength(sparse.Length + bytes);
        }

        var warning = "";

        Assert.Null(OutboxJournal.Open(new Outbox(capacity: 10), path, line => warning = line));
        Assert.Contains(cause, warning);
    }

    private static IReadOnlyList<byte[]> Waiting(byte[] content)
    {
        try
        {
            return OutboxFormat.Read(content).Waiting;
        }
        catch (InvalidDataException error)
        {
            throw new InputException(default, error.Message);
        }
    }
}
