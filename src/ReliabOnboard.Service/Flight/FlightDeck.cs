using ReliabOnboard.Devices.Gpio;
using ReliabOnboard.Mavlink.Dialects;
using ReliabOnboard.Mavlink.Framing;
using ReliabOnboard.Mavlink.Isolation;
using ReliabOnboard.Mavlink.Link;
using ReliabOnboard.Monitoring;
using ReliabOnboard.Monitoring.Policy;
using ReliabOnboard.Service.Configuration;
using ReliabOnboard.Service.Hosting;

namespace ReliabOnboard.Service.Flight;

/// <summary>
/// All that touches the real aircraft: the link, its parameters and the GPIO lines, each on a thread of its own.
/// </summary>
internal sealed class FlightDeck
{
    // Far more than a flight's worth.
    private const int OutputOrders = 1024;

    private readonly MonotonicClock _clock;
    private readonly Isolator _isolator;
    private readonly BoundedQueue<OutputOrder> _outputOrders = new(OutputOrders, waitsWhenFull: false);

    /// <param name="mode">In advise mode no parameter is written, not even to restore it.</param>
    public FlightDeck(
        AircraftConfig config, LinkOptions link, FallbackMode mode, GpioOutputs? gpio, MonotonicClock clock, Action<string> log)
    {
        _clock = clock;
        var signingClock = new SigningClock(config.StateFolder);
        var signing = config.Flight.ReadSigningKey() is { } key
            ? new Signing(key, signingClock.Start(DateTimeOffset.UtcNow), Now)
            : null;
        Link = new AutopilotLink(link, signing, Now);
        _isolator = new Isolator(Link, config.StateFolder, mayWrite: mode == FallbackMode.Active, Now, log);
        Sources =
        [
            new Source(link.Address.ToString(), (deliver, stop) => Link.Run(ListenerFor(deliver, log), stop)),
            new Source("isolating", (deliver, stop) => _isolator.Run(input => deliver(MonitorInput.Of(input)), stop)),
        ];
        if (signing is not null)
        {
            Sources.Add(new Source("saving the signing timestamp", (_, stop) => signingClock.Keep(signing, stop)));
        }

        if (gpio is not null)
        {
            Sources.Add(new Source("GPIO", (deliver, stop) => Drive(gpio, deliver, stop)));
        }
    }

    public AutopilotLink Link { get; }

    public List<IInputSource> Sources { get; }

    /// <summary>Runs on the monitor's thread, and only hands over.</summary>
    public void Obey(Order order)
    {
        switch (order)
        {
            case ManoeuvreOrder manoeuvre:
                Link.Autopilot?.Obey(Now(), manoeuvre);
                break;
            case LookOrder:
                Link.Autopilot?.AskForMode();
                break;
            case IsolateOrder isolate:
                _isolator.Obey(isolate);
                break;
            case OutputOrder output:
                _outputOrders.Add(output);
                break;
        }
    }

    /// <summary>What speaks against flying in this mode, apart from the health of the sensors.</summary>
    public IEnumerable<string> Findings(FallbackMode mode)
    {
        string[] commands = mode != FallbackMode.Active || !Link.HearsAutopilot ? []
            : Link.Autopilot!.Dialect == Dialect.Unknown ? ["no commands are known for this autopilot"]
            : !Link.Autopilot.HasAnswered ? ["the autopilot does not answer commands"]
            : [];
        return [.. Link.Findings(), .. commands, .. _isolator.Findings()];
    }

    private static LinkListener ListenerFor(Action<MonitorInput> deliver, Action<string> log) =>
        new(sample => deliver(new MonitorInput(sample)), input => deliver(MonitorInput.Of(input)), log);

    private double Now() => _clock.NowS;

    private void Drive(GpioOutputs gpio, Action<MonitorInput> deliver, CancellationToken stop)
    {
        using var onStop = stop.Register(_outputOrders.Close);
        while (_outputOrders.Take() is { IsEmpty: false } batch)
        {
            foreach (var order in batch)
            {
                if (gpio.Obey(Now(), order) is { } answer)
                {
                    deliver(MonitorInput.Of(answer));
                }
            }
        }
    }

    private sealed class Source(string name, Action<Action<MonitorInput>, CancellationToken> run) : IInputSource
    {
        public string Name => name;

        public void Run(Action<MonitorInput> deliver, CancellationToken stop) => run(deliver, stop);
    }
}
