using System.Collections.Concurrent;
using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using MQTTnet;
using MQTTnet.Protocol;
using ReliabOnboard.Mavlink.Messages;
using ReliabOnboard.Monitoring.Checks;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Simulation;
using ReliabOnboard.Telemetry.Tests.Peers;

namespace ReliabOnboard.Benchmarks.Onboard;

/// <summary>
/// Each trial starts the service afresh, so its faults run code that has not run before, as they do in flight. First the pilot's
/// link goes down, which a time-out decides. Then a barometer reads out of range, which its fourth such sample decides.
/// </summary>
internal sealed class LatencyBenchmark
{
    private const string Rules = """
        rules:
          - {when: failed, only: link0, action: return}
          - {when: failed, only: baro0, action: land}
        """;

    private const double CruiseS = 60;
    private const double LinkDownS = CruiseS + 1;
    private const double BaroBrokenS = LinkDownS + 0.25;

    // The check waits 0.3 s, which falls well between two samples at this rate.
    private const double BaroHz = 8;
    private const int DecidingSample = 4;

    private readonly ConcurrentDictionary<string, double> _heardS = [];
    private readonly OrderedDictionary<string, List<double>> _delaysS = [];

    public static async Task RunAsync(string program, int trials)
    {
        var benchmark = new LatencyBenchmark();
        using var broker = await Peers.StartBrokerAsync();
        using var subscriber = await Peers.SubscribeAsync(broker, "reliab/v1/bench/events", benchmark.Hear);
        using var publisher = await Peers.SubscribeAsync(broker, "nothing", _ => { });
        Sample[] flight = [.. FlightWithFaults()];
        var phases = new Random(1);
        for (var trial = 0; trial < trials; trial++)
        {
            benchmark.Try(program, broker.Url, flight, TimeSpan.FromMilliseconds(phases.Next(50)));
            await benchmark.MeasureBaselinesAsync(program, publisher);
        }

        foreach (var (title, delaysS) in benchmark._delaysS)
        {
            Console.WriteLine($"{title + ":",-48} {Spread.Of(delaysS)}");
        }
    }

    private static IEnumerable<Sample> FlightWithFaults() =>
        new FlightSimulator(FullAircraft.Options with { BaroHz = BaroHz }).Samples()
            .SkipWhile(sample => sample.TimeS < CruiseS - 0.01).SkipWhile(sample => sample.Source.Kind != ComponentKind.Vehicle)
            .TakeWhile(sample => sample.TimeS < BaroBrokenS + 0.7)
            .Select(sample => sample.Source switch
            {
                { Kind: ComponentKind.Link } when sample.TimeS > LinkDownS - 0.1 => Sample.Link(sample.TimeS, 0, up: false),
                { Kind: ComponentKind.Baro, Index: 0 } when sample.TimeS > BaroBrokenS => sample.WithChannel(0, 1),
                _ => sample,
            });

    private void Hear(string message)
    {
        var arrivedS = Rig.NowS;
        string[] awaited = ["\"link0\",\"state\":\"failed\"", "\"baro0\",\"state\":\"failed\"", "baseline"];
        if (Array.Find(awaited, message.Contains) is { } text)
        {
            _heardS.TryAdd(text.Trim('"').Split('"')[0], arrivedS);
        }
    }

    private void Try(string program, string brokerUrl, Sample[] flight, TimeSpan phase)
    {
        _heardS.Clear();
        using var rig = new Rig(program, brokerUrl, Rules);
        Thread.Sleep(phase);
        var (timedOutS, decidedS, badSamples) = (double.NaN, double.NaN, 0);
        rig.Fly(flight, speed: 1, (sample, sentS) =>
        {
            if (sample is { Source.Kind: ComponentKind.Link, IsUp: false } && double.IsNaN(timedOutS))
            {
                timedOutS = sentS + new CheckOptions().LinkDownS;
            }
            else if (sample is { Source.Kind: ComponentKind.Baro, PressurePa: 1 } && ++badSamples == DecidingSample)
            {
                decidedS = sentS;
            }
        });

        // What never came counts as infinitely late.
        const double Never = double.PositiveInfinity;
        Note("Start to first risk, less the autopilot's delay", (rig.MonitoringS ?? Never) - rig.StartedS - phase.TotalSeconds);
        Note("Deciding sample to command", rig.CommandsS.GetValueOrDefault(CommandId.Land, Never) - decidedS);
        Note("Deciding sample to subscriber", _heardS.GetValueOrDefault("baro0", Never) - decidedS);
        Note("End of a time-out to command", rig.CommandsS.GetValueOrDefault(CommandId.ReturnToLaunch, Never) - timedOutS);
        Note("End of a time-out to subscriber", _heardS.GetValueOrDefault("link0", Never) - timedOutS);
    }

    private async Task MeasureBaselinesAsync(string program, IMqttClient publisher)
    {
        var startedS = Rig.NowS;
        using (var version = Process.Start(new ProcessStartInfo(program, "--version") { RedirectStandardOutput = true })!)
        {
            await version.StandardOutput.ReadLineAsync();
            Note("Baseline: start to --version", Rig.NowS - startedS);
        }

        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        using var socat = new PeerProcess("socat", $"TCP:{listener.LocalEndpoint},nodelay", "PIPE");
        using var echo = await listener.AcceptSocketAsync();
        await Task.Delay(20);
        var (frame, sentS) = (new byte[44], Rig.NowS);
        echo.Send(frame);
        echo.Receive(frame);
        Note("Baseline: a frame echoed by socat", Rig.NowS - sentS);

        sentS = Rig.NowS;
        await publisher.PublishStringAsync("reliab/v1/bench/events", "baseline", MqttQualityOfServiceLevel.AtLeastOnce);
        await Eventually.TrueAsync(() => _heardS.ContainsKey("baseline"));
        Note("Baseline: a bare publisher to subscriber", _heardS["baseline"] - sentS);
    }

    private void Note(string title, double delayS)
    {
        _delaysS.TryAdd(title, []);
        _delaysS[title].Add(delayS);
    }
}
