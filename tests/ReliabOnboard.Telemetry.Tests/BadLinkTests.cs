using ReliabOnboard.Telemetry.Connection;
using ReliabOnboard.Telemetry.Publishing;
using ReliabOnboard.Telemetry.Storage;
using ReliabOnboard.Telemetry.Tests.Peers;

namespace ReliabOnboard.Telemetry.Tests;

/// <summary>Stock Mosquitto behind a proxy that misbehaves.</summary>
public sealed class BadLinkTests : IAsyncLifetime
{
    private Mosquitto Broker { get; set; } = null!;

    private BadProxy Link { get; set; } = null!;

    private Subscriber Ground { get; set; } = null!;

    private TelemetryOptions Options => new(Link.Address, Make.Vehicle());

    public async Task InitializeAsync()
    {
        Broker = await Mosquitto.StartAsync();
        Link = new BadProxy(Broker.Port);
        Ground = await Broker.SubscribeAsync();
    }

    public Task DisposeAsync()
    {
        Ground.Dispose();
        Link.Dispose();
        Broker.Dispose();
        return Task.CompletedTask;
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_stall_is_noticed_within_five_seconds(bool risksFlow)
    {
        var time = new WatchedTime();
        using var aircraft = new RunningPublisher(Options, time);
        await Eventually.TrueAsync(() => time.NewestTimer == BrokerConnection.PingInterval);

        Link.Stalled = true;
        if (risksFlow)
        {
            aircraft.Publisher.Publish(Make.Risk(0));
        }
        else
        {
            time.Advance(TimeSpan.FromSeconds(1));
        }

        await Eventually.TrueAsync(() => time.AwaitsAnswer);
        Assert.Empty(aircraft.Log);
        time.Advance(TimeSpan.FromSeconds(4));
        await aircraft.WaitForLogAsync("the link has stalled");
    }

    [Fact]
    public async Task An_event_whose_acknowledgement_is_lost_is_sent_again()
    {
        var time = new WatchedTime();
        using var aircraft = new RunningPublisher(Options, time);
        await Eventually.TrueAsync(() => time.NewestTimer == BrokerConnection.PingInterval);

        Link.LosesAnswers = true;
        aircraft.PublishEvents(0, 1);
        await WaitForEventsAsync(1);
        Link.Cut();
        await aircraft.WaitForLogAsync("connection lost");
        Link.LosesAnswers = false;
        await aircraft.CloseAsync();

        await Eventually.TrueAsync(() => Ground.On("events").Count == 2);
        Assert.Single(Ground.On("events").Select(message => message.Payload.GetRawText()).Distinct());
    }

    [Fact]
    public async Task A_thin_link_sends_a_fallback_while_nothing_before_it_has_been_answered()
    {
        var standingStill = new WatchedTime();
        using var aircraft = new RunningPublisher(Options with { Profile = LinkProfile.Thin }, standingStill);
        await Eventually.TrueAsync(() => standingStill.NewestTimer == LinkProfile.Thin.PingInterval);

        Link.LosesAnswers = true;
        aircraft.PublishEvents(0, 5);
        aircraft.Publisher.Publish(Make.Landing(5));

        await WaitForEventsAsync(6);
        Assert.Equal("land", Ground.On("events")[^1].Text("action"));
    }

    [Fact]
    public async Task A_round_trip_of_four_seconds_is_no_stall()
    {
        var time = new WatchedTime();
        Link.Stalled = true;
        using var aircraft = new RunningPublisher(Options, time);
        aircraft.PublishEvents(0, 1);

        // The greeting is on its way for 4 s, and then so is an event.
        await Eventually.TrueAsync(() => Link.BytesOnTheWire > 0);
        time.Advance(TimeSpan.FromSeconds(4));
        Link.Stalled = false;
        await Eventually.TrueAsync(() => DistinctEvents().Count == 1 && !time.AwaitsAnswer);
        Link.Stalled = true;
        aircraft.PublishEvents(1, 1);
        await Eventually.TrueAsync(() => time.AwaitsAnswer);
        time.Advance(TimeSpan.FromSeconds(4));
        Link.Stalled = false;
        await aircraft.CloseAsync();

        await Ground.WaitForStatusAsync("offline");
        Assert.Equal([0, 1], DistinctEvents());
        Assert.Empty(aircraft.Log);
    }

    [Fact]
    public async Task An_event_waits_neither_for_a_timer_nor_for_the_answers_to_earlier_ones()
    {
        var standingStill = new WatchedTime();
        using var aircraft = new RunningPublisher(Options, standingStill);
        await Eventually.TrueAsync(() => standingStill.NewestTimer == BrokerConnection.PingInterval);

        Link.LosesAnswers = true;
        foreach (var second in Enumerable.Range(0, 5))
        {
            aircraft.PublishEvents(second, 1);
            await WaitForEventsAsync(second + 1);
        }

        Assert.Equal([1, 2, 3, 4, 5], Ground.On("events").Select(message => (int)message.Seq));
    }

    [Fact]
    public async Task After_an_outage_the_present_comes_before_the_backlog()
    {
        Link.Down = true;
        using var aircraft = new RunningPublisher(Options);
        await aircraft.WaitForLogAsync("warning");
        foreach (var second in Enumerable.Range(0, 40))
        {
            aircraft.PublishEvents(second, 1);
            aircraft.Publisher.Publish(Make.Risk(second));
        }

        Link.Down = false;
        await WaitForEventsAsync(40);

        Assert.Equal(
            ["status", "state", "risk", .. Enumerable.Repeat("events", 40)], Ground.Messages.Take(43).Select(m => m.Channel));
        Assert.Equal(39, Ground.On("risk")[0].Payload.GetProperty("t").GetDouble());
    }

    [Fact]
    public async Task An_overflow_loses_the_oldest_events_says_so_and_leaves_a_gap()
    {
        Link.Down = true;
        using var aircraft = new RunningPublisher(Options with { OutboxCapacity = 10 });
        await aircraft.WaitForLogAsync("warning");
        aircraft.PublishEvents(0, 25);
        Link.Down = false;

        await aircraft.WaitForLogAsync("oldest 15 event(s) are lost");
        await WaitForEventsAsync(10);
        Assert.Equal(Enumerable.Range(16, 10), Ground.On("events").Select(message => (int)message.Seq).Distinct());
    }

    [Fact]
    public async Task No_journalled_event_is_lost_or_reordered_by_delays_cuts_stalls_a_broker_restart_and_a_kill()
    {
        using var disk = new TemporaryFolder();
        using var diskAfterKill = new TemporaryFolder();
        var journal = OutboxJournal.PathIn(disk.Root, Make.Vehicle());
        using (var first = new RunningPublisher(Options with { OutboxFolder = disk.Root }))
        {
            Link.Delay = TimeSpan.FromMilliseconds(20);
            first.PublishEvents(0, 100);
            await WaitForEventsAsync(20);
            Link.Cut();
            first.PublishEvents(100, 100);
            await WaitForEventsAsync(120);
            await Broker.RestartAsync();
            first.PublishEvents(200, 100);
            await WaitForEventsAsync(220);
            Link.Stalled = true;
            first.PublishEvents(300, 100);
            await Eventually.TrueAsync(() => File.ReadAllText(journal).Contains("\"seq\":400,"));

            // What a kill leaves behind is the file as it stands, with no chance to tidy up.
            File.Copy(journal, OutboxJournal.PathIn(diskAfterKill.Root, Make.Vehicle()));
            await first.Publisher.CloseAsync(new CancellationToken(canceled: true));
        }

        Link.Cut();
        Link.Stalled = false;
        using var second = new RunningPublisher(Options with { OutboxFolder = diskAfterKill.Root });
        second.PublishEvents(400, 100);
        await WaitForEventsAsync(500);
        await second.CloseAsync();

        Assert.Equal(Enumerable.Range(0, 500), DistinctEvents());
        Assert.Equal([400, 100], Ground.On("events").GroupBy(m => m.Text("boot_id")).Select(boot => boot.Max(m => m.Seq)));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(60)]
    public async Task The_thin_profile_stays_within_a_kilobyte_a_second(int backlog)
    {
        var time = new WatchedTime();
        using var aircraft = new RunningPublisher(Options with { Profile = LinkProfile.Thin }, time);
        await Ground.WaitForStatusAsync("online");
        var (start, bytesAtStart) = (time.GetTimestamp(), Link.BytesOnTheWire);

        aircraft.PublishEvents(0, backlog);
        for (var second = 0; second < 30 || DistinctEvents().Count < backlog || Ground.On("risk").Count < 8; second++)
        {
            Assert.InRange(second, 0, 600);
            aircraft.Publisher.Publish(Make.Risk(second));
            for (var tenth = 0; tenth < 10; tenth++)
            {
                await Task.Delay(2);
                await Eventually.TrueAsync(() => !time.AwaitsAnswer);
                time.Advance(TimeSpan.FromSeconds(0.1));
            }
        }

        Assert.InRange((Link.BytesOnTheWire - bytesAtStart) / time.GetElapsedTime(start).TotalSeconds, 1, 1000);
        Assert.All(Ground.Messages, message => Schemas.AssertValid(message.Channel, message.Payload));
    }

    /// <summary>The times of the events that a ground station keeps after dropping duplicates.</summary>
    private List<int> DistinctEvents() =>
        [.. Ground.On("events").DistinctBy(m => (m.Text("boot_id"), m.Seq)).Select(m => m.Payload.GetProperty("t").GetInt32())];

    private Task WaitForEventsAsync(int count) => Eventually.TrueAsync(() => DistinctEvents().Count >= count);
}
