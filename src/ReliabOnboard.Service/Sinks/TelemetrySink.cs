using ReliabOnboard.Monitoring;
using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.State;
using ReliabOnboard.Service.Hosting;
using ReliabOnboard.Telemetry.Payloads;
using ReliabOnboard.Telemetry.Publishing;

namespace ReliabOnboard.Service.Sinks;

/// <param name="waitsForBroker">For a replay or simulation, which can outrun any broker. Never in flight.</param>
internal sealed class TelemetrySink(TelemetryPublisher publisher, bool waitsForBroker) : MonitorSink("telemetry")
{
    public override bool Wants(in MonitorInput input) =>
        input.IsFlightState || input.Control is FlightRestored || IsRotor(input) || Whereabouts.Wants(input);

    public override void OnInput(in MonitorInput input)
    {
        if (input.Control is FlightRestored flight)
        {
            publisher.PublishRestored(flight);
        }
        else if (input.IsFlightState)
        {
            publisher.PublishFlightState(input.Sample);
        }
        else if (IsRotor(input))
        {
            publisher.PublishRotor(input.Sample);
        }
        else
        {
            publisher.NoteWhereabouts(input);
        }
    }

    public override void OnEvent(MonitorEvent happening)
    {
        if (waitsForBroker)
        {
            publisher.WaitForRoom();
        }

        publisher.Publish(happening);
    }

    public override void Finish(CancellationToken giveUp) => publisher.CloseAsync(giveUp).GetAwaiter().GetResult();

    private static bool IsRotor(in MonitorInput input) => input.IsSample && input.Sample.Source.Kind == ComponentKind.Rotor;
}
