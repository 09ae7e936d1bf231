using ReliabOnboard.Cli.Output;
using ReliabOnboard.Monitoring;
using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Service.Hosting;
using ReliabOnboard.Telemetry.Payloads;
using Spectre.Console;

namespace ReliabOnboard.Cli.Demo;

/// <summary>The live view in a terminal: a sink that keeps the present picture, and a loop that draws it.</summary>
internal sealed class Dashboard : MonitorSink
{
    private static readonly TimeSpan FrameInterval = TimeSpan.FromMilliseconds(200);

    private readonly Lock _lock = new();
    private readonly FoldedState _state = new();
    private readonly Queue<TimelineLine> _recent = [];
    private readonly FlightSummary _summary = new();
    private readonly Narrator _narrator;
    private DashboardView _view;

    public Dashboard(string title)
        : base("the terminal")
    {
        _view = new DashboardView(title);
        _narrator = new Narrator(Remember);
    }

    public override bool Wants(in MonitorInput input) => input.IsFlightState;

    public override void OnInput(in MonitorInput input)
    {
        lock (_lock)
        {
            _narrator.HearFlightState(input.Sample);
        }
    }

    public override void OnEvent(MonitorEvent happening)
    {
        lock (_lock)
        {
            _narrator.Hear(happening);
            _summary.Hear(happening);
            _state.Apply(happening);
            _view = _view with { Risk = happening as RiskEvent ?? _view.Risk, Manoeuvre = _state.Manoeuvre };
        }
    }

    public DashboardView Snapshot()
    {
        lock (_lock)
        {
            return _view with { Airborne = _narrator.Airborne, Components = [.. _state.Components], Recent = [.. _recent] };
        }
    }

    /// <summary>Draws until the flight ends, then writes its summary.</summary>
    public async Task ShowAsync(IAnsiConsole console, Task flight)
    {
        var live = console.Live(Text.Empty).Overflow(VerticalOverflow.Crop).Cropping(VerticalOverflowCropping.Bottom);
        await live.StartAsync(async display =>
        {
            for (var ended = false; !ended;)
            {
                ended = await Task.WhenAny(flight, Task.Delay(FrameInterval)) == flight;
                display.UpdateTarget(Snapshot().Render(console.Profile.Width));
            }
        });

        // Through the console, which breaks long lines between words.
        await using var summary = new StringWriter();
        _summary.WriteTo(summary);
        console.Write(new Text(summary.ToString()));
    }

    private void Remember(TimelineLine line)
    {
        _recent.Enqueue(line);
        if (_recent.Count > DashboardView.TimelineRows)
        {
            _recent.Dequeue();
        }
    }
}
