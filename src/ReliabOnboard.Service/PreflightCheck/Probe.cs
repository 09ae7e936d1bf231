using ReliabOnboard.InputFiles;
using ReliabOnboard.Mavlink.Link;
using ReliabOnboard.Monitoring;
using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Policy;
using ReliabOnboard.Service.Configuration;
using ReliabOnboard.Service.Flight;
using ReliabOnboard.Service.Hosting;

namespace ReliabOnboard.Service.PreflightCheck;

/// <summary>
/// The pre-flight check of <c>reliab check</c>: the real monitor on the real link for a few seconds, commanding nothing.
/// </summary>
internal sealed class Probe(FlightDeck deck, FallbackMode mode, CancellationTokenSource done) : MonitorSink("the check")
{
    // An autopilot that has power has booted by then.
    public const double FindS = 10;

    // A late start, or a filter that is still aligning, is no finding if it clears up by then.
    private const double ClearUpS = 5;

    private readonly Preflight _preflight = new(deck, mode);
    private double? _foundS;
    private string[]? _findings;

    /// <returns>The reasons for a no-go.</returns>
    public static async Task<IReadOnlyList<string>> RunAsync(
        AircraftConfig config, LinkOptions? link, TextWriter output, CancellationToken interrupt)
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
        var probe = new Probe(deck, config.Flight.Fallbacks, done);
        await ServiceHost.RunAsync(
            new ServicePlan(config.Monitor, deck.Sources, [probe], Log: _ => { }) { Clock = clock }, done.Token);
        if (deck.Link.Autopilot is { } autopilot)
        {
            output.WriteLine($"autopilot      {autopilot.Dialect.Name}, system {autopilot.Address.System}, on {link.Address}");
            output.WriteLine($"components     {string.Join(' ', probe._preflight.Components)}");
        }

        return [.. findings, .. probe._findings ?? throw new OperationCanceledException()];
    }

    public override bool Wants(in MonitorInput input) => input.IsTick;

    public override void OnEvent(MonitorEvent happening) => _preflight.Hear(happening);

    public override void OnInput(in MonitorInput input)
    {
        var (nowS, isHeard) = (input.TimeS, deck.Link.HearsAutopilot);
        deck.Link.Beat();
        _foundS ??= isHeard ? nowS : null;
        if (_findings is null && nowS >= (_foundS + Preflight.WatchS ?? FindS))
        {
            var findings = _preflight.Findings();
            if (findings.Length == 0 || !(nowS < _foundS + Preflight.WatchS + ClearUpS))
            {
                _findings = findings;
                _ = done.CancelAsync();
            }
        }
    }
}
