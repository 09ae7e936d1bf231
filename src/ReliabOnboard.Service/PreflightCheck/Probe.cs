using ReliabOnboard.InputFiles;
using ReliabOnboard.Mavlink.Link;
using ReliabOnboard.Monitoring;
using ReliabOnboard.Monitoring.Briefing;
using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Policy;
using ReliabOnboard.Service.Configuration;
using ReliabOnboard.Service.Flight;
using ReliabOnboard.Service.Hosting;

namespace ReliabOnboard.Service.PreflightCheck;

/// <summary>
/// The pre-flight check of <c>reliab check</c>: the real monitor on the real link for a few seconds, commanding nothing.
/// </summary>
internal sealed class Probe(FlightDeck deck, FallbackMode mode, MonitorOptions monitor, CancellationTokenSource done)
    : MonitorSink("the check")
{
    // A late start, or a filter that is still aligning, is no finding if it clears up by then.
    private const double ClearUpS = 5;

    private readonly Preflight _preflight = new(deck, mode, monitor);
    private readonly AircraftBriefing _briefing = new(monitor);
    private readonly AutopilotWait _wait = new();
    private string[]? _findings;

    /// <param name="brief">Is given what was learnt, if an autopilot was heard.</param>
    /// <returns>The reasons for a no-go.</returns>
    public static async Task<IReadOnlyList<string>> RunAsync(
        AircraftConfig config, LinkOptions? link, TextWriter output, Action<AircraftBriefing> brief, CancellationToken interrupt)
    {
        List<string> findings = [];
        try
        {
            GpioStart.Open(config.Monitor.Outputs)?.Dispose();
        }
        catch (InputException error)
        {
            findings.Add(error.Message);
        }

        if (link is null)
        {
            return findings;
        }

        using var done = CancellationTokenSource.CreateLinkedTokenSource(interrupt);
        var clock = new MonotonicClock(TimeProvider.System);
        var deck = new FlightDeck(config, link, FallbackMode.Advise, gpio: null, clock, log: _ => { });
        var probe = new Probe(deck, config.Flight.Fallbacks, config.Monitor, done);
        await ServiceHost.RunAsync(
            new ServicePlan(config.Monitor, deck.Sources, [probe], Log: _ => { }) { Clock = clock }, done.Token);
        if (deck.Link.Autopilot is { } autopilot)
        {
            output.WriteLine($"autopilot      {autopilot.Dialect.Name}, system {autopilot.Address.System}, on {link.Address}");
            output.WriteLine($"components     {string.Join(' ', probe._preflight.Components)}");
            brief(probe._briefing);
        }

        return [.. findings, .. probe._findings ?? throw new OperationCanceledException()];
    }

    public override bool Wants(in MonitorInput input) => true;

    public override void OnEvent(MonitorEvent happening)
    {
        _preflight.Hear(happening);
        _briefing.Hear(happening);
    }

    public override void OnInput(in MonitorInput input)
    {
        _briefing.Hear(input);
        if (input.Control is { } control)
        {
            _preflight.Hear(control);
        }
        else if (input.IsTick)
        {
            Tick(input.TimeS);
        }
    }

    private void Tick(double nowS)
    {
        var link = deck.Link;
        link.Beat();
        if (_findings is null && _wait.IsOver(nowS, link.HearsAutopilot, link.IsAskingForStreams))
        {
            var findings = _preflight.Findings();
            var mayClearUp = nowS < _wait.EndS + ClearUpS;
            if (findings.Length == 0 || !mayClearUp)
            {
                _findings = findings;
                _ = done.CancelAsync();
            }
        }
    }
}
