using System.Collections.Concurrent;
using System.Text;
using ReliabOnboard.Telemetry.Storage;
using ReliabOnboard.Telemetry.Tests.Peers;

namespace ReliabOnboard.Telemetry.Tests;

public sealed class OutboxJournalTests : IDisposable
{
    // Files of this form are on aircraft: every later release must read it.
    private const string Version1 = """
        {"reliab_outbox":1}
        {"n":1,"event":{"seq":1}}
        {"n":2,"event":{"seq":2}}
        {"done":1}
        {"n":3,"event":{"seq":3}}

        """;

    private readonly TemporaryFolder _disk = new();
    private readonly ConcurrentQueue<string> _log = [];
    private readonly Outbox _outbox = new(capacity: 10);

    private string JournalPath => OutboxJournal.PathIn(_disk.Root, Make.Vehicle());

    public void Dispose() => _disk.Dispose();

    [Fact]
    public async Task Version_1_gives_back_the_events_that_were_not_done()
    {
        File.WriteAllText(JournalPath, Version1);

        Assert.Equal(["""{"seq":2}""", """{"seq":3}"""], await ReopenAsync());
        Assert.Equal(["""{"seq":2}""", """{"seq":3}"""], await ReopenAsync());
        Assert.Empty(_log);
    }

    [Fact]
    public void A_file_cut_at_any_byte_keeps_every_whole_event_that_is_not_done()
    {
        for (var length = 0; length <= Version1.Length; length++)
        {
            var text = Version1[..length];
            var expected =
                Enumerable.Range(1, 3).Select(seq => $"{{\"seq\":{seq}}}").Where(payload => text.Contains(payload + "}"));

            var (waiting, _) = OutboxFormat.Read(Encoding.ASCII.GetBytes(text));

            Assert.Equal(expected.Skip(text.Contains("""{"done":1}""") ? 1 : 0), waiting.Select(Encoding.ASCII.GetString));
        }
    }

    [Fact]
    public async Task Damaged_lines_are_skipped_and_counted()
    {
        File.WriteAllText(JournalPath, Version1.Replace("""{"done":1}""", "\0\0\0\n[7]\n{\"n\":1.5,\"event\":{}}"));

        Assert.Equal(3, (await ReopenAsync()).Count);
        Assert.Contains("3 damaged", Assert.Single(_log));
    }

    [Fact]
    public void A_file_from_a_later_release_is_left_untouched()
    {
        var later = Version1.Replace("outbox\":1", "outbox\":2");
        File.WriteAllText(JournalPath, later);

        Assert.Null(OutboxJournal.Open(_outbox, JournalPath, _log.Enqueue));
        Assert.Contains("later release", Assert.Single(_log));
        Assert.Equal(later, File.ReadAllText(JournalPath));
    }

    [Fact]
    public async Task Two_services_never_share_a_file()
    {
        var owner = OutboxJournal.Open(_outbox, JournalPath, _log.Enqueue)!;

        Assert.Null(OutboxJournal.Open(new Outbox(10), JournalPath, _log.Enqueue));
        await owner.CloseAsync();
    }

    [Fact]
    public async Task The_file_stays_bounded()
    {
        var journal = OutboxJournal.Open(_outbox, JournalPath, _log.Enqueue)!;
        for (var number = 1; number <= 60; number++)
        {
            _outbox.Add(Encoding.ASCII.GetBytes($"[{number}]"));
            await Eventually.TrueAsync(() => File.Exists(JournalPath) && File.ReadAllText(JournalPath).Contains($"[{number}]"));
        }

        await journal.CloseAsync();

        Assert.InRange(File.ReadAllLines(JournalPath).Length, 1, 35);
        Assert.Equal(Enumerable.Range(51, 10).Select(number => $"[{number}]"), await ReopenAsync());
    }

    [Fact]
    public async Task With_a_failing_disk_events_still_reach_the_broker()
    {
        Directory.CreateDirectory(JournalPath + ".new");
        using var broker = await Mosquitto.StartAsync();
        using var ground = await broker.SubscribeAsync();
        using var aircraft =
            new RunningPublisher(Make.Options(broker.Port) with { OutboxFolder = _disk.Root }, new WatchedTime());

        aircraft.PublishEvents(0, 5);
        await Eventually.TrueAsync(() => ground.On("events").Count == 5);
        await aircraft.CloseAsync();

        Assert.Contains("in memory only", Assert.Single(aircraft.Log));
    }

    [Fact]
    public async Task A_disk_that_comes_back_gets_everything_that_waits()
    {
        Directory.CreateDirectory(JournalPath + ".new");
        var journal = OutboxJournal.Open(_outbox, JournalPath, _log.Enqueue)!;
        _outbox.Add("[1]"u8.ToArray());
        await Eventually.TrueAsync(() => !_log.IsEmpty);

        Directory.Delete(JournalPath + ".new");
        await journal.CloseAsync();

        Assert.Equal(["[1]"], await ReopenAsync());
        Assert.Contains("on disk again", _log.Last());
    }

    private async Task<List<string>> ReopenAsync()
    {
        var outbox = new Outbox(capacity: 100);
        await OutboxJournal.Open(outbox, JournalPath, _log.Enqueue)!.CloseAsync();
        return [.. outbox.Oldest(100).Select(entry => Encoding.UTF8.GetString(entry.Payload))];
    }
}
