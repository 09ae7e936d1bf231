using System.CommandLine;
using ReliabOnboard.Cli.Output;
using ReliabOnboard.Cli.SafetyCase;
using ReliabOnboard.Monitoring;
using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Reports.Debriefs;
using ReliabOnboard.Service.Hosting;
using ReliabOnboard.Telemetry.Payloads;

namespace ReliabOnboard.Cli.Replay;

/// <summary>Writes the page of <c>replay --report</c> when the log ends.</summary>
internal sealed class DebriefSink : MonitorSink
{
    private readonly Debrief _debrief = new();
    private readonly FlightSummary _summary = new();
    private readonly Narrator _narrator;
    private readonly string _logName;
    private readonly string[] _notices;

    /// <param name="injected">The faults that were added to the log.</param>
    public DebriefSink(string path, string logPath, IEnumerable<string> injected)
        : base(path)
    {
        Overwriting.Refuse(path, logPath, Flag.Name);
        (_logName, _notices) = (Path.GetFileName(logPath), [.. injected.Select(fault => $"Injected, not flown: {fault}.")]);
        _narrator = new Narrator(line => _debrief.Tell(line.TimeS, line.Label, line.Text, line.Tone.WireName()));
    }

    public static Option<string> Flag { get; } =
        new("--report") { HelpName = "FILE", Description = "Write a debrief: one HTML page of what happened, with plots." };

    public override bool Wants(in MonitorInput input) => !input.IsTick;

    public override void OnInput(in MonitorInput input)
    {
        _debrief.Hear(input);
        if (input.IsFlightState)
        {
            _narrator.HearFlightState(input.Sample);
        }
    }

    public override void OnEvent(MonitorEvent happening)
    {
        _debrief.Hear(happening);
        _narrator.Hear(happening);
        _summary.Hear(happening);
    }

    public override void Finish(CancellationToken giveUp)
    {
        using var summary = new StringWriter { NewLine = "\n" };
        _summary.WriteTo(summary);

        // A run that broke off has no summary, and its page would pass for that of the whole flight.
        if (summary.ToString() is { Length: > 0 } text)
        {
            OutputFile.Write(Name, _debrief.Page(_logName, text, _notices));
        }
    }
}
