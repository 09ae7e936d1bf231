using System.Text;
using System.Text.Json;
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
    public void No_mangled_payload_breaks_the_fleet_or_its_views()
    {
        var suspect = Gnss(0, HealthState.Suspect) with { FaultProbability = 0.5 };
        (string Channel, byte[] Payload)[] sound =
            [("risk", Payload.Of(Risk(), First)), ("state", State(true, suspect)), ("events", Payload.Of(suspect, First))];
        string[] splices = ["null", "1e999", "-1", "[]", "{}", "\"", ",", "9", ""];
        var random = new Random(7);
        for (var round = 0; round < 3000; round++)
        {
            var (channel, payload) = sound[round % sound.Length];
            var text = Encoding.UTF8.GetString(payload);
            var at = random.Next(text.Length - 8);
            _field.Send($"scout/{channel}", text.Remove(at, random.Next(8)).Insert(at, splices[random.Next(splices.Length)]));

            Assert.NotEmpty(JsonSerializer.Serialize(_field.Fleet.View(), WireJson.Default.FleetView) + Metrics.Of(_field.Fleet));
        }

        Assert.InRange(_field.Fleet.View().RefusedMessages, 1000, 2999);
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
        var inbox = new Inbox();
        for (var second = 1; second <= 3; second++)
        {
            var health = Payload.Of(Gnss(0, HealthState.Failed), First with { Seq = second });
            inbox.Add(new() { Topic = "reliab/v1/scout/risk", PayloadSegment = Payload.Of(Risk(timeS: second), First) });
            inbox.Add(new() { Topic = "reliab/v1/scout/events", PayloadSegment = health });
        }

        inbox.Close();
        await inbox.DeliverAsync(_field.Fleet);

        Assert.Equal(3, Assert.Single(_field.Scout.History["position_lost"]).T);
        Assert.Equal(3, _field.Scout.Timeline.Length);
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

        var lines = Metrics.Of(_field.Fleet).Split('\n');

        Assert.Contains("""reliab_hazard_probability{vehicle="a\"b\\c",hazard="position_lost"} 1.5E-09""", lines);
        Assert.Contains("""reliab_component_state{vehicle="a\"b\\c",component="gnss1",state="failed"} 1""", lines);
        Assert.Contains("""reliab_vehicle_up{vehicle="old"} 0""", lines);
        Assert.Contains("""reliab_vehicle_verdict{vehicle="old",verdict="no_contact"} 1""", lines);
        Assert.DoesNotContain(lines, line => line.Contains("\"old\",hazard") || line.Contains("\"old\",component"));
    }
}
