using ReliabOnboard.Ground.Messages;
using ReliabOnboard.Ground.Tracking;
using ReliabOnboard.Ground.Web;
using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Telemetry.Payloads;
using static ReliabOnboard.Ground.Tests.Airfield;

namespace ReliabOnboard.Ground.Tests;

public sealed class FleetTests
{
    private readonly Airfield _field = new();

    [Fact]
    public void Duplicates_are_dropped_and_gaps_are_shown_across_a_restart()
    {
        Stamp[] stamps = [new("a", 3), new("a", 4), new("a", 4), new("a", 7), new("b", 1), new("a", 7), new("b", 1), new("b", 3)];
        foreach (var stamp in stamps)
        {
            _field.Send("scout/events", Payload.Of(Gnss(0, HealthState.Failed), stamp));
        }

        Assert.Equal(
            [("a", 3, 2, false), ("a", 4, 0, false), ("a", 7, 2, false), ("b", 1, 0, true), ("b", 3, 1, false)],
            _field.Scout.Timeline.Select(entry => (entry.Event.BootId, entry.Event.Seq, entry.Missing, entry.Restarted)));
        Assert.Equal((3, 3), (_field.Scout.Duplicates, _field.Scout.Missing));
    }

    [Fact]
    public void An_hour_of_risk_keeps_its_steps_and_silences_in_a_few_points()
    {
        foreach (var second in Enumerable.Range(0, 3600).Where(second => second is < 2000 or >= 2100))
        {
            _field.Fly("scout", Risk(second < 1000 ? 1e-8 : 1e-3, timeS: second));
        }

        Assert.Equal(
            [new(0, 1e-8, false), new(999, 1e-8, false), new(1000, 1e-3, false), new(1999, 1e-3, false), new(2100, 1e-3, true),
                new RiskPoint(3599, 1e-3, false)],
            _field.Scout.History["position_lost"]);
    }

    [Theory]
    [InlineData("risk", "not json")]
    [InlineData("risk", "null")]
    [InlineData("risk", """{"t":1,"horizon_s":1,"stale":false,"boot_id":"a","hazards":[null]}""")]
    [InlineData("risk", """{"t":1e999,"horizon_s":1,"stale":false,"boot_id":"a","hazards":[]}""")]
    [InlineData("risk", """
        {"t":1,"horizon_s":1,"stale":false,"boot_id":"a","hazards":[{"name":"a","probability":2,"level":"low","cut_sets":[]}]}
        """)]
    [InlineData("state", """{"components":{"gnss0":null},"reasons":{}}""")]
    [InlineData("state", """{"components":{"\ud800":"failed"},"reasons":{}}""")]
    [InlineData("events", """{"type":"health","t":1,"seq":0,"boot_id":"a"}""")]
    [InlineData("status", "{}")]
    public void A_malformed_message_is_counted_and_warned_of_once(string channel, string payload)
    {
        _field.Send($"scout/{channel}", payload);
        _field.Send($"scout/{channel}", payload);

        Assert.Equal((2, 0), (_field.Fleet.View().RefusedMessages, _field.Fleet.View().Vehicles.Length));
        Assert.Contains($"reliab/v1/scout/{channel}", Assert.Single(_field.Log));
    }

    [Fact]
    public void Aircraft_events_and_payloads_are_bounded()
    {
        for (var count = 1; count <= Fleet.MaxVehicles; count++)
        {
            _field.Send("scout/events", Payload.Of(Gnss(0, HealthState.Failed), First with { Seq = count }));
            _field.Send($"{count}/status", Payload.OfStatus(online: true, First));
        }

        _field.Send("scout/events", Payload.Of(Gnss(0, HealthState.Failed) with { Reason = new('x', 5000) }, new("b", 1)));

        Assert.Equal((Fleet.MaxVehicles, 2), (_field.Fleet.View().Vehicles.Length, _field.Fleet.View().RefusedMessages));
        Assert.Equal((Timeline.Capacity, Fleet.MaxVehicles), (_field.Scout.Timeline.Length, _field.Scout.Timeline[^1].Event.Seq));
    }

    [Fact]
    public async Task A_backlog_keeps_every_event_and_only_the_newest_risk()
    {
        var inbox = new Inbox(_field.Fleet);
        for (var second = 1; second <= 3; second++)
        {
            var health = Payload.Of(Gnss(0, HealthState.Failed), First with { Seq = second });
            inbox.Add(new() { Topic = "reliab/v1/scout/risk", PayloadSegment = Payload.Of(Risk(timeS: second), First) });
            inbox.Add(new() { Topic = "reliab/v1/scout/events", PayloadSegment = health });
        }

        inbox.Close();
        await inbox.DeliverAsync();

        Assert.Equal(3, Assert.Single(_field.Scout.History["position_lost"]).T);
        Assert.Equal(3, _field.Scout.Timeline.Length);
    }

    [Fact]
    public async Task A_flood_is_dropped_and_counted_until_the_backlog_is_read()
    {
        const int Sent = 400;
        var (inbox, status) = (new Inbox(_field.Fleet), Payload.OfStatus(online: true, First));
        byte[] padded = [.. status, .. Enumerable.Repeat((byte)' ', Fleet.MaxPayloadBytes - status.Length)];
        for (var count = 0; count < Sent; count++)
        {
            inbox.Add(new() { Topic = $"reliab/v1/{count}/status", PayloadSegment = padded });
        }

        inbox.Close();
        await inbox.DeliverAsync();
        inbox.Add(new() { Topic = "reliab/v1/late/status", PayloadSegment = padded });

        // 32 MB are 256 messages of 128 kB.
        Assert.Equal((256, Sent - 256), (_field.Fleet.View().Vehicles.Length, _field.Fleet.View().RefusedMessages));
        Assert.Contains("faster than the station can read", Assert.Single(_field.Log));
    }

    [Fact]
    public void A_full_station_refuses_large_messages_and_still_follows_an_ordinary_aircraft()
    {
        var state = State(airborne: true);
        byte[] padded = [.. state, .. Enumerable.Repeat((byte)' ', Fleet.MaxPayloadBytes - state.Length)];
        for (var count = 0; count < 1100; count++)
        {
            _field.Send($"{count}/state", padded);
        }

        for (var seq = 1; seq <= 400; seq++)
        {
            _field.Fly("scout", Risk(seq % 2 == 0 ? 1e-8 : 1e-9, timeS: seq));
            _field.Send("scout/events", Payload.Of(Gnss(0, HealthState.Failed), First with { Seq = seq }));
        }

        // 128 MB are 1,024 messages of 128 kB, and the next one fills the station.
        Assert.Equal(1100 - 1025, _field.Fleet.View().RefusedMessages);
        Assert.Equal((Urgency.Go, 400), (_field.Scout.Summary.Verdict.Urgency, _field.Scout.Timeline[^1].Event.Seq));
        Assert.InRange(_field.Scout.Timeline.Length, 40, 100);

        _field.Send("0/state", "");
        _field.Send("1/state", "");
        _field.Send("late/state", padded);

        Assert.NotNull(_field.Fleet.View("late").Chosen);
    }

    [Fact]
    public void Clearing_a_retained_topic_forgets_the_aircraft()
    {
        _field.Fly("scout", Risk());
        _field.Send("scout/status", "");

        Assert.Empty(_field.Fleet.View().Vehicles);
    }

    [Fact]
    public void Metrics_escape_names_and_leave_out_what_is_old()
    {
        _field.Fly("old", Risk());
        _field.Time.Advance(TimeSpan.FromSeconds(6));
        _field.Fly("a\"b\\c", Risk(1.5e-9), Gnss(1, HealthState.Failed));

        var lines = string.Concat(Metrics.Lines(_field.Fleet)).Split('\n');

        Assert.Contains("""reliab_hazard_probability{vehicle="a\"b\\c",hazard="position_lost"} 1.5E-09""", lines);
        Assert.Contains("""reliab_component_state{vehicle="a\"b\\c",component="gnss1",state="failed"} 1""", lines);
        Assert.Contains("""reliab_vehicle_up{vehicle="old"} 0""", lines);
        Assert.Contains("""reliab_vehicle_verdict{vehicle="old",verdict="no_contact"} 1""", lines);
        Assert.DoesNotContain(lines, line => line.Contains("\"old\",hazard") || line.Contains("\"old\",component"));
    }
}
