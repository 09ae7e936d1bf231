using System.Collections.Concurrent;
using System.Diagnostics;
using System.Globalization;
using System.Text.Json;
using ReliabOnboard.Monitoring;
using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Simulation;
using ReliabOnboard.Simulation.Flight;
using ReliabOnboard.Telemetry;
using ReliabOnboard.Telemetry.Connection;
using ReliabOnboard.Telemetry.Publishing;
using ReliabOnboard.Telemetry.Tests.Peers;

namespace ReliabOnboard.Benchmarks.Fleet;

/// <summary>
/// A thousand aircraft, each with a connection of its own, send a real risk once a second through Mosquitto to the built
/// ground station. A subscriber that only notes the time is the baseline.
/// </summary>
internal sealed class FleetBenchmark : IDisposable
{
    private const int Aircraft = 1000;
    private const int WarmUpS = 30;
    private const int MeasuredS = 60;

    // As often as an open page asks.
    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(500);

    private readonly Stopwatch _clock = new();
    private readonly List<TelemetryPublisher> _publishers = [];
    private readonly ConcurrentQueue<double>[] _sentS =
        [.. Enumerable.Range(0, Aircraft).Select(_ => new ConcurrentQueue<double>())];
    private readonly ConcurrentQueue<double> _baselineS = [];
    private readonly HttpClient _page = new(new SocketsHttpHandler { UseProxy = false });

    private double NowS => _clock.Elapsed.TotalSeconds;

    public static async Task RunAsync()
    {
        using var benchmark = new FleetBenchmark();
        using var broker = await Peers.StartBrokerAsync();
        using var folder = new TemporaryFolder();
        using var station = new PeerProcess(
            "dotnet", Path.Combine(AppContext.BaseDirectory, "reliab.dll"), "ground", "--mqtt", broker.Url, "--port", "0",
            "--timeline", folder.PathOf("ground.db"));
        await Eventually.TrueAsync(() => !station.Error.IsEmpty);
        using var baseline = await Peers.SubscribeAsync(broker, new Topics(vehicle: null).Risk, benchmark.NoteBaseline);
        await benchmark.MeasureAsync(broker.Port, station.Process, station.Error.First().Split(' ')[^1]);
    }

    public void Dispose()
    {
        _publishers.ForEach(publisher => publisher.Dispose());
        _page.Dispose();
    }

    private static List<MonitorEvent> StartOfAFlight()
    {
        List<MonitorEvent> events = [];
        var monitor = new HealthMonitor(new MonitorOptions(), events.Add);
        foreach (var sample in new FlightSimulator(new FlightOptions()).Samples().TakeWhile(sample => sample.TimeS < 10))
        {
            monitor.Accept(sample);
        }

        return events;
    }

    private void NoteBaseline(string risk)
    {
        if (NowS is > WarmUpS and var arrivedS)
        {
            _baselineS.Enqueue(arrivedS - JsonElement.Parse(risk).GetProperty("t").GetDouble());
        }
    }

    private async Task MeasureAsync(int port, Process station, string address)
    {
        var events = StartOfAFlight();
        foreach (var number in Enumerable.Range(0, Aircraft))
        {
            var options =
                new TelemetryOptions(new BrokerAddress("127.0.0.1", port, UsesTls: false), VehicleId.Parse($"{number}", default));
            _publishers.Add(new TelemetryPublisher(options, TimeProvider.System, Console.Error.WriteLine));
            events.FindAll(happening => happening is HealthEvent).ForEach(_publishers[^1].Publish);
            await Task.Delay(10);
        }

        await Console.Error.WriteLineAsync($"Flying {Aircraft} aircraft for {WarmUpS + MeasuredS} s. The page is at {address}");
        _clock.Start();
        var flying = Task.Factory.StartNew(() => Fly(events.OfType<RiskEvent>().Last()), TaskCreationOptions.LongRunning);
        await WatchAsync(address, untilS: WarmUpS);
        var cpuBefore = station.TotalProcessorTime;
        var looks = await WatchAsync(address, untilS: WarmUpS + MeasuredS);
        await flying;

        station.Refresh();
        Console.WriteLine($"""
            {Aircraft} aircraft at 1 Hz for {MeasuredS} s, with one page open, on {Environment.ProcessorCount} cores
            Aircraft to a bare subscriber:  {Spread.Of(_baselineS)}
            Aircraft to the page's answer:  {Spread.Of(looks.Select(look => look.DelayS))}
            The page's request, in full:    {Spread.Of(looks.Select(look => look.AnswerS))}
            Fewest aircraft shown live:     {looks.Min(look => look.Live)}
            Oldest risk on the page:        {looks.Max(look => look.OldestS):0.00} s
            Station's peak memory:          {station.PeakWorkingSet64 / 1e6:0} MB resident
            Station's CPU:                  {(station.TotalProcessorTime - cpuBefore).TotalSeconds / MeasuredS:P0} of one core
            """);
    }

    // Evenly spread over each second. A risk's time is that of its sending.
    private void Fly(RiskEvent risk)
    {
        for (var sent = 0; sent < Aircraft * (WarmUpS + MeasuredS); sent++)
        {
            while (NowS < (double)sent / Aircraft)
            {
                Thread.Sleep(1);
            }

            var nowS = NowS;
            _sentS[sent % Aircraft].Enqueue(nowS);
            _publishers[sent % Aircraft].Publish(risk with { TimeS = nowS });
        }
    }

    private async Task<List<Look>> WatchAsync(string address, double untilS)
    {
        List<Look> looks = [];
        using var polls = new PeriodicTimer(PollInterval);
        while (await polls.WaitForNextTickAsync() && NowS < untilS)
        {
            var askedS = NowS;
            using var response = await _page.GetAsync($"{address}fleet.json", HttpCompletionOption.ResponseHeadersRead);
            var firstByteS = NowS;
            var body = await response.Content.ReadAsByteArrayAsync();
            var answerS = NowS - askedS;
            if (untilS > WarmUpS)
            {
                looks.Add(Read(JsonElement.Parse(body), firstByteS, answerS));
            }
        }

        return looks;
    }

    // One risk is sent every millisecond, so the newest in the answer tells how far behind the aircraft the page is.
    private Look Read(JsonElement fleet, double firstByteS, double answerS)
    {
        var vehicles = fleet.GetProperty("vehicles").EnumerateArray()
            .Where(entry => entry.TryGetProperty("age_s", out _)).ToList();
        var live = vehicles.Count(vehicle => vehicle.GetProperty("verdict").GetProperty("urgency").ValueEquals("go"));
        var agesS = vehicles.ConvertAll(vehicle =>
        {
            var sentByS = firstByteS - vehicle.GetProperty("age_s").GetDouble();
            var number = int.Parse(vehicle.GetProperty("id").GetString()!, CultureInfo.InvariantCulture);
            return firstByteS - _sentS[number].Last(timeS => timeS <= sentByS);
        });
        return new Look(agesS.Min(), agesS.Max(), answerS, live);
    }

    private sealed record Look(double DelayS, double OldestS, double AnswerS, int Live);
}
