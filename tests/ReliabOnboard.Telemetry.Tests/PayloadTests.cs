using System.Text;
using System.Text.Json;
using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Reliability.Scales;
using ReliabOnboard.Telemetry.Payloads;
using ReliabOnboard.Telemetry.Tests.Peers;

namespace ReliabOnboard.Telemetry.Tests;

public sealed class PayloadTests
{
    [Fact]
    public void Lines_are_the_documented_ones()
    {
        string[] pair = ["gnss0", "gnss1"];
        MonitorEvent[] events =
        [
            Make.Health(31.900000000000002, unit: 1),
            new CutSetEvent(31.9, "position_lost", pair, Active: true),
            new FallbackEvent(31.9, FallbackAction.Land, FallbackStatus.Advised, "position_lost"),
            new RiskEvent(31.9, 900, false, [new("position_lost", 1, RiskLevel.Unacceptable, [new(pair, 1, true)])]),
            new SummaryEvent(72.8, 20411),
        ];

        Assert.Equal(
            """
            {"type":"health","t":31.9,"component":"gnss1","state":"failed","reason":"no fix for 1.0 s"}
            {"type":"cut_set","t":31.9,"hazard":"position_lost","components":["gnss0","gnss1"],"active":true}
            {"type":"fallback","t":31.9,"action":"land","status":"advised","reason":"position_lost"}
            {"type":"risk","t":31.9,"horizon_s":900,"stale":false,"hazards":[{"name":"position_lost","probability":1,"level":"unacceptable","cut_sets":[{"components":["gnss0","gnss1"],"probability":1,"active":true}]}],"illustrative_rates":false}
            {"type":"summary","t":72.8,"samples":20411}
            """,
            string.Join('\n', events.Select(happening => Encoding.UTF8.GetString(Payload.Of(happening)))));
    }

    [Fact]
    public void A_tiny_probability_keeps_every_digit()
    {
        var risk = JsonElement.Parse(Payload.Of(Make.Risk(0, 1.2345678901234567e-31)));

        Assert.Equal(1.2345678901234567e-31, risk.GetProperty("hazards")[0].GetProperty("probability").GetDouble());
    }

    [Fact]
    public void Any_reason_stays_one_line_of_text()
    {
        const string Reason = "9 m/s² \"off\"\n\u001b[2J";
        var payload = Payload.Of(Make.Health(1) with { Reason = Reason });

        Assert.DoesNotContain(payload, character => character < ' ');
        Assert.Equal(Reason, JsonElement.Parse(payload).GetProperty("reason").GetString());
    }

    [Fact]
    public void The_schema_knows_every_optional_field_and_every_choice()
    {
        var risk = Make.Risk(1) with { MostCritical = "gnss0", PositionErrorM = 2.5 };
        MonitorEvent[] events =
        [
            .. Enum.GetValues<HealthState>().Select(state => Make.Health(1, state) with { FaultProbability = 0.5 }),
            .. Enum.GetValues<FallbackAction>().SelectMany(
                action =>
                    Enum.GetValues<FallbackStatus>().Select(status => new FallbackEvent(1, action, status, "why", "baro0"))),
            .. Enum.GetValues<RiskLevel>().Select(
                level => risk with { Hazards = [new("power_lost", 0.5, level, [], "upper bound")] }),
            risk with { PositionErrorM = double.PositiveInfinity },
        ];

        Assert.All(events, happening => Schemas.AssertValid("messages", JsonElement.Parse(Payload.Of(happening))));
    }

    [Fact]
    public void The_state_keeps_a_manoeuvre_until_the_next_take_off()
    {
        var state = new FoldedState { IsRecording = false };
        state.ApplyFlightState(Sample.Vehicle(0, armed: true, airborne: true));
        state.Apply(Make.Health(1, HealthState.Suspect) with { FaultProbability = 0.5 });
        state.Apply(new FallbackEvent(2, FallbackAction.Land, FallbackStatus.Sent, "why"));
        state.Apply(new FallbackEvent(3, FallbackAction.Notify, FallbackStatus.Sent, "something else"));
        state.ApplyFlightState(Sample.Vehicle(10, armed: true, airborne: false));

        var landed = JsonElement.Parse(Payload.OfState(state, new Stamp("a", 1)));
        state.ApplyFlightState(Sample.Vehicle(20, armed: true, airborne: true));

        Schemas.AssertValid("state", landed);
        Assert.Equal("land", landed.GetProperty("manoeuvre").GetProperty("action").GetString());
        Assert.False(landed.GetProperty("airborne").GetBoolean());
        Assert.Null(state.Manoeuvre);
    }

    [Theory]
    [InlineData("events", """{"type":"health","t":1,"component":"gnss0","state":"failed","reason":""}""")]
    [InlineData("events", """{"type":"health","t":1,"component":"gnss0","state":"dead","reason":"","seq":1,"boot_id":"a"}""")]
    [InlineData("status", """{"type":"status","status":"asleep","seq":1,"boot_id":"a"}""")]
    [InlineData("messages", """{"type":"summary","t":1,"samples":3,"undocumented":true}""")]
    public void The_schemas_refuse_what_is_wrong(string schema, string payload) =>
        Assert.False(Schemas.Accept(schema, JsonElement.Parse(payload)));
}
