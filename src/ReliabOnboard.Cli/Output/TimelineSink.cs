using ReliabOnboard.Monitoring;
using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Service.Hosting;

namespace ReliabOnboard.Cli.Output;

/// <summary>Plain lines for people: changes as they happen, and a summary at the end.</summary>
internal sealed class TimelineSink : MonitorSink
{
    private readonly TextWriter _output;
    private readonly Narrator _narrator;
    private readonly FlightSummary _summary = new();

    public TimelineSink(TextWriter output)
        : base("standard output")
    {
        _output = output;
        _narrator = new Narrator(output.WriteLine);
    }

    public override bool Wants(in MonitorInput input) => input.IsFlightState;

    public override void OnInput(in MonitorInput input) => _narrator.HearFlightState(input.Sample);

    public override void OnEvent(MonitorEvent happening)
    {
        _narrator.Hear(happening);
        _summary.Hear(happening);
    }

    public override void Finish(CancellationToken giveUp) => _summary.WriteTo(_output);
}
