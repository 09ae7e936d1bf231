using System.Text;
using Microsoft.Extensions.Time.Testing;
using ReliabOnboard.Ground.Messages;
using ReliabOnboard.Ground.Tracking;
using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Reliability.Scales;
using ReliabOnboard.Telemetry.Payloads;

namespace ReliabOnboard.Ground.Tests;

/// <summary>A fleet on simulated time, fed with the payloads that an aircraft really writes.</summary>
internal sealed class Airfield
{
    public static readonly Stamp First = new("boot", 1);

    public Airfield() => Fleet = new Fleet([], Time, Log.Add);

    public FakeTimeProvider Time { get; } = new();

    public List<string> Log { get; } = [];

    public Fleet Fleet { get; }

    public VehicleView Scout => Fleet.View("scout").Chosen!;

    public static HealthEvent Gnss(int unit, HealthState state) =>
        new(1, new ComponentId(ComponentKind.Gnss, unit), state, "why");

    public static RiskEvent Risk(double probability = 1e-8, RiskLevel level = RiskLevel.Acceptable, double timeS = 1) =>
        new(timeS, 900, Stale: false,
            [new("position_lost", probability, level, [new(["gnss0", "gnss1"], probability, Active: probability == 1)])]);

    public static byte[] State(bool airborne, params MonitorEvent[] events) => State(airborne, events, First.BootId);

    public static byte[] State(bool airborne, MonitorEvent[] events, string bootId)
    {
        var state = new FoldedState();
        state.ApplyFlightState(Sample.Vehicle(0, armed: true, airborne));
        foreach (var happening in events.Prepend(Gnss(0, HealthState.Healthy)).Prepend(Gnss(1, HealthState.Healthy)))
        {
            state.Apply(happening);
        }

        return Payload.OfState(state, First with { BootId = bootId });
    }

    public void Send(string topic, byte[] payload, bool retained = false) =>
        Fleet.Receive($"reliab/v1/{topic}", payload, retained);

    public void Send(string topic, string payload) => Send(topic, Encoding.UTF8.GetBytes(payload));

    public void Fly(string vehicle, RiskEvent risk, params MonitorEvent[] events)
    {
        Send($"{vehicle}/state", State(airborne: true, events));
        Send($"{vehicle}/risk", Payload.Of(risk, First));
    }
}
