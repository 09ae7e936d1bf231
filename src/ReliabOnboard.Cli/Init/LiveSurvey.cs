using ReliabOnboard.Cli.Arguments;
using ReliabOnboard.InputFiles;
using ReliabOnboard.Mavlink.Link;
using ReliabOnboard.Mavlink.Transports;
using ReliabOnboard.Monitoring;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Service.Hosting;
using ReliabOnboard.Service.PreflightCheck;

namespace ReliabOnboard.Cli.Init;

/// <summary>Listens to an autopilot for a few seconds, on a bare link with nothing that could command it.</summary>
internal static class LiveSurvey
{
    private static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(100);

    public static async Task<Sighting> RunAsync(LinkAddress address, CancellationToken interrupt)
    {
        await Console.Error.WriteLineAsync($"listening to {Quoting.Prose($"{address}")} for a few seconds");
        var (clock, survey) = (new MonotonicClock(TimeProvider.System), new Survey());
        var link = new AutopilotLink(new LinkOptions(address), signing: null, () => clock.NowS);
        using var done = CancellationTokenSource.CreateLinkedTokenSource(interrupt);
        var reading = Task.Run(() => Read(link, survey, done.Token), CancellationToken.None);
        var wait = new AutopilotWait();
        while (!wait.IsOver(clock.NowS, link.HearsAutopilot, link.IsAskingForStreams))
        {
            link.Beat();
            await Task.Delay(Tick, interrupt);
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

    // The link keeps the cause of a failure for its findings, and an autopilot that is still booting gets another try.
    private static void Read(AutopilotLink link, Survey survey, CancellationToken stop)
    {
        var listener = new LinkListener(
            sample => survey.Accept(new MonitorInput(sample)), control => survey.Accept(MonitorInput.Of(control)), Log: _ => { });
        Retry.UntilDone(() => link.Run(listener, stop), onFailure: _ => { }, stop);
    }
}
