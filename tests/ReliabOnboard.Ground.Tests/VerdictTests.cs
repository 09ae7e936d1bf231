using ReliabOnboard.Ground.Messages;
using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Reliability.Scales;
using ReliabOnboard.Telemetry.Payloads;
using static ReliabOnboard.Ground.Tests.Airfield;

namespace ReliabOnboard.Ground.Tests;

public sealed class VerdictTests
{
    private static readonly FallbackEvent Landing = new(1, FallbackAction.Land, FallbackStatus.Confirmed, "no position");

    private readonly Airfield _field = new();

    private string Verdict => $"{_field.Scout.Summary.Verdict.Headline}: {_field.Scout.Summary.Verdict.Reason}";

    [Fact]
    public void Each_step_towards_a_hazard_has_its_own_verdict()
    {
        var (first, second) = (Gnss(0, HealthState.Failed), Gnss(1, HealthState.Failed));

        _field.Fly("scout", Risk());
        Assert.Equal("Keep flying: all 2 components are healthy", Verdict);
        _field.Fly("scout", Risk() with { Stale = true });
        Assert.Equal("Caution: the monitor is blind to some sensors", Verdict);
        _field.Fly("scout", Risk(0.002, RiskLevel.High), first);
        Assert.Equal("Caution: gnss0 failed; position_lost risk is high (2.0e-3)", Verdict);
        _field.Fly("scout", Risk(), first, new FallbackEvent(1, FallbackAction.Return, FallbackStatus.Advised, "no margin"));
        Assert.Equal("Return: no margin (return advised)", Verdict);
        _field.Fly("scout", Risk(1, RiskLevel.Unacceptable), first, second);
        Assert.Equal("End the flight: position_lost: gnss0 and gnss1 lost", Verdict);
        _field.Fly("scout", Risk(1, RiskLevel.Unacceptable), first, second, Landing);
        Assert.Equal("Land now: no position (land confirmed)", Verdict);
    }

    [Fact]
    public void Nobody_is_told_to_land_on_the_ground()
    {
        _field.Fly("scout", Risk());
        _field.Send("scout/state", State(airborne: false, Landing));
        Assert.StartsWith("On the ground", Verdict);

        _field.Send("scout/state", State(airborne: false, Gnss(0, HealthState.Unknown)));
        Assert.Equal("Do not take off: gnss0 unknown", Verdict);
    }

    [Fact]
    public void Risk_without_health_is_no_reason_to_keep_flying()
    {
        _field.Send("scout/risk", Payload.Of(Risk(), First));

        Assert.StartsWith("Caution", Verdict);
    }

    [Fact]
    public void Without_a_state_the_risk_and_the_events_decide()
    {
        _field.Send("scout/risk", Payload.Of(Risk(1, RiskLevel.Unacceptable), First));
        Assert.Equal("End the flight: position_lost: gnss0 and gnss1 lost", Verdict);

        _field.Send("scout/events", Payload.Of(Landing, First));
        Assert.Equal("Land now: no position (land confirmed)", Verdict);
    }

    [Fact]
    public void An_event_counts_at_once_unless_the_state_is_newer()
    {
        _field.Fly("scout", Risk());
        _field.Send("scout/events", Payload.Of(Gnss(0, HealthState.Failed) with { TimeS = 0.5 }, First));
        Assert.StartsWith("Keep flying", Verdict);

        _field.Send("scout/events", Payload.Of(Gnss(1, HealthState.Failed) with { TimeS = 2 }, First with { Seq = 2 }));
        Assert.Equal("Caution: gnss1 failed", Verdict);
    }

    [Theory]
    [InlineData("Healthy", "Healthy", null)]
    [InlineData("Healthy", "Suspect", "GPS receiver 2 in doubt")]
    [InlineData("Failed", "Suspect", "GPS receiver 1 lost")]
    [InlineData("Failed", "Failed", "Both GPS receivers lost")]
    public void The_cause_is_in_a_pilots_words_and_numbers(string first, string second, string? cause)
    {
        _field.Fly("scout", Risk(), Gnss(0, Enum.Parse<HealthState>(first)), Gnss(1, Enum.Parse<HealthState>(second)));

        Assert.Equal(cause, _field.Scout.Summary.Verdict.Cause);
    }

    [Fact]
    public void Two_aircraft_with_one_name_are_said_to_be_and_the_worse_is_held()
    {
        void Fly(string boot, params MonitorEvent[] events)
        {
            _field.Time.Advance(TimeSpan.FromSeconds(0.5));
            _field.Send("scout/status", Payload.OfStatus(online: false, First));
            _field.Send("scout/state", State(airborne: true, events, boot));
            _field.Send("scout/risk", Payload.Of(Risk(), new Stamp(boot, 1)));
        }

        Fly("a", Landing);
        Fly("b");
        Assert.StartsWith("Keep flying", Verdict);

        for (var turn = 0; turn < 3; turn++)
        {
            Fly("a", Landing);
            Fly("b");
            Assert.Equal(("Land now", "Two aircraft use this name"), (Verdict[..8], _field.Scout.Summary.Verdict.Cause));
        }

        _field.Time.Advance(TimeSpan.FromSeconds(20));
        Fly("b");
        Assert.StartsWith("Keep flying", Verdict);
    }

    [Fact]
    public void A_retained_landing_comes_after_the_live_and_can_be_dismissed_until_it_flies_again()
    {
        _field.Send("gone/state", State(airborne: true, Landing), retained: true);
        _field.Send("gone/risk", Payload.Of(Risk(), First), retained: true);
        _field.Fly("scout", Risk(), Landing with { Action = FallbackAction.Return });
        Assert.Equal(["scout", "gone"], _field.Fleet.View().Vehicles.Select(vehicle => vehicle.Id));

        Assert.Equal((false, true), (_field.Fleet.Dismiss("scout"), _field.Fleet.Dismiss("gone")));
        _field.Send("gone/risk", Payload.Of(Risk(), First), retained: true);
        Assert.Equal("scout", Assert.Single(_field.Fleet.View().Vehicles).Id);

        _field.Fly("gone", Risk(timeS: 2));
        _field.Time.Advance(TimeSpan.FromSeconds(6));
        Assert.Equal(2, _field.Fleet.View().Vehicles.Length);
    }

    [Fact]
    public void After_five_silent_seconds_the_data_are_old_whatever_was_queued_or_retained()
    {
        _field.Fly("scout", Risk());
        _field.Time.Advance(TimeSpan.FromSeconds(5));
        Assert.StartsWith("Keep flying", Verdict);

        _field.Time.Advance(TimeSpan.FromSeconds(1));
        _field.Send("scout/events", Payload.Of(Gnss(0, HealthState.Healthy), First));
        _field.Send("scout/status", Payload.OfStatus(online: true, First), retained: true);
        _field.Send("scout/risk", Payload.Of(Risk(), First), retained: true);
        Assert.StartsWith("No contact: last known: KEEP FLYING", Verdict);
        Assert.Equal(6, _field.Scout.Summary.AgeS);

        _field.Fly("scout", Risk());
        Assert.StartsWith("Keep flying", Verdict);
    }

    [Fact]
    public void A_steady_stream_that_has_fallen_behind_is_old_until_it_catches_up()
    {
        _field.Send("scout/state", State(airborne: true));
        for (var second = 0; second <= 20; second++)
        {
            _field.Time.Advance(TimeSpan.FromSeconds(2));
            _field.Send("scout/risk", Payload.Of(Risk(), First with { SentS = 100 + second }));
        }

        Assert.StartsWith("No contact", Verdict);
        Assert.Equal(20, _field.Scout.Summary.AgeS!.Value, tolerance: 0.1);

        _field.Send("scout/risk", Payload.Of(Risk(), First with { SentS = 140 }));
        Assert.StartsWith("Keep flying", Verdict);
    }

    [Fact]
    public void The_will_counts_at_once_and_alarms_only_for_an_aircraft_in_the_air()
    {
        _field.Fly("scout", Risk());
        _field.Send("scout/status", Payload.OfStatus(online: false, First));
        Assert.StartsWith("No contact", Verdict);

        _field.Send("scout/state", State(airborne: false));
        Assert.StartsWith("Offline", Verdict);
    }

    [Fact]
    public void The_worst_come_first_and_silence_does_not_hide_trouble()
    {
        _field.Fly("silent", Risk());
        _field.Fly("silent and landing", Risk(), Landing);
        _field.Time.Advance(TimeSpan.FromSeconds(6));
        _field.Fly("well", Risk());
        _field.Fly("doubtful", Risk(), Gnss(0, HealthState.Suspect));
        _field.Fly("returning", Risk(), Landing with { Action = FallbackAction.Return });

        var view = _field.Fleet.View();

        Assert.Equal(
            ["silent and landing", "returning", "silent", "doubtful", "well"], view.Vehicles.Select(vehicle => vehicle.Id));
        Assert.Equal(Urgency.NoContact, view.Chosen!.Summary.Verdict.Urgency);
    }
}
