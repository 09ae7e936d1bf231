using ReliabOnboard.Cli.Arguments;
using ReliabOnboard.InputFiles;
using ReliabOnboard.Mavlink.Link;
using ReliabOnboard.Mavlink.Transports;
using ReliabOnboard.Service.Hosting;
using ReliabOnboard.Service.PreflightCheck;

namespace ReliabOnboard.Cli.Init;

/// <summary>Listens to an autopilot for a few seconds, on a bare link with nothing that could command it.</summary>
internal static class LiveSurvey
{
    // Streams are asked for one by one, which takes long on a slow or lossy link. The last needs time to show its rate too.
    private const double AfterLastRequestS = 3;
    private const double LongestS = 40;

    private static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan Retry = TimeSpan.FromSeconds(1);

    public static async Task<Sighting> RunAsync(LinkAddress address, CancellationToken interrupt)
    {
        await Console.Error.WriteLineAsync($"listening to {Quoting.Prose($"{address}")} for a few seconds");
        var (clock, survey) = (new MonotonicClock(TimeProvider.System), new Survey());
        var link = new AutopilotLink(new LinkOptions(address), signing: null, () => clock.NowS);
        using var done = CancellationTokenSource.CreateLinkedTokenSource(interrupt);
        var reading = Task.Run(() => Read(link, survey, done.Token), CancellationToken.None);
        for (double? endS = null; clock.NowS < Math.Min(endS ?? Probe.FindS, LongestS); await Task.Delay(Tick, interrupt))
        {
            link.Beat();
            endS ??= link.HearsAutopilot ? clock.NowS + Preflight.WatchS : null;
            if (link.Autopilot is { IsBeingAsked: true })
            {
                endS = Math.Max(endS ?? 0, clock.NowS + AfterLastRequestS);
            }
        }

        var (autopilot, findings) = (link.HearsAutopilot ? link.Autopilot : null, link.Findings().ToList());
        await done.CancelAsync();
        await reading;
        var place = new Place(Flags.Mavlink.Name);
        if (autopilot is null)
        {
            throw new InputException(place, string.Join("; ", findings));
        }

        var system = autopilot.Address.System;
        return survey.Finish($"on {address} ({autopilot.Dialect.Name}, system {system})") is { HasSensors: true } seen
            ? seen with { Link = new LinkOptions(address) { System = system }, LinkFindings = findings }
            : throw new InputException(
                place,
                $"system {system} is heard, but sends no sensor data. Check the wire towards it; "
                + "if it takes only signed messages, start from a log instead");
    }

    private static void Read(AutopilotLink link, Survey survey, CancellationToken stop)
    {
        do
        {
            try
            {
                link.Run(new LinkListener(survey.Accept, Report: _ => { }, Log: _ => { }), stop);
            }
            catch (Exception error) when (error is not OutOfMemoryException)
            {
                // The link keeps the cause for its findings, and an autopilot that is still booting gets another try.
            }
        }
        while (!stop.WaitHandle.WaitOne(Retry));
    }
}
