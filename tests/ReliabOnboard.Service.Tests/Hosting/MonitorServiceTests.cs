using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using Microsoft.Extensions.Time.Testing;
using ReliabOnboard.InputFiles;
using ReliabOnboard.Monitoring;
using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.Policy;
using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Service.Configuration;
using ReliabOnboard.Service.Hosting;
using ReliabOnboard.Telemetry.Tests.Peers;

namespace ReliabOnboard.Service.Tests.Hosting;

public sealed class MonitorServiceTests
{
    private readonly ConcurrentQueue<string> _log = [];
    private readonly FakeTimeProvider _time = new();
    private readonly Spy _spy = new();

    [Fact]
    public async Task A_replay_loses_nothing_though_it_is_longer_than_every_queue()
    {
        Sample[] samples = [.. Pressures(30_000)];
        using var service = await StartAsync(Plan(new PacedSource("log", samples, double.PositiveInfinity), _spy));
        await service.ExecuteTask!.WaitAsync(Eventually.Patience);

        Assert.Equal(samples, _spy.Inputs.Select(input => input.Sample));
        Assert.Equal(30_000, Assert.IsType<SummaryEvent>(_spy.Events.Last()).Samples);
    }

    [Fact]
    public async Task A_log_that_turns_bad_ends_a_replay_with_its_error_and_no_summary()
    {
        var samples =
            Pressures(100).Select((sample, row) => row < 99 ? sample : throw new InputException(new Place("log", 99), "bad"));
        using var service = await StartAsync(Plan(new PacedSource("log", samples, double.PositiveInfinity), _spy));

        await Assert.ThrowsAsync<InputException>(() => service.ExecuteTask!.WaitAsync(Eventually.Patience));
        Assert.Equal(99, _spy.Inputs.Count);
        Assert.Empty(_spy.Events.OfType<SummaryEvent>());
    }

    [Fact]
    public async Task Output_that_cannot_be_written_ends_a_replay_with_a_message()
    {
        var full = new Spy(() => throw new IOException("No space left on device"));
        using var service =
            await StartAsync(Plan(new PacedSource("log", Pressures(int.MaxValue), double.PositiveInfinity), full));

        var error = await Assert.ThrowsAsync<InputException>(() => service.ExecuteTask!.WaitAsync(Eventually.Patience));
        Assert.Equal("spy: No space left on device", error.Message);
    }

    [Fact]
    public async Task In_flight_a_stuck_sink_and_a_throwing_one_hold_up_nobody()
    {
        using var released = new ManualResetEventSlim();
        var source = new Script(deliver =>
        {
            foreach (var second in Pressures(3 * SinkWorker.Capacity).Chunk(100))
            {
                Array.ForEach(second, sample => deliver(new MonitorInput(sample)));
                SpinWait.SpinUntil(() => _spy.NewestS >= second[^1].TimeS, Eventually.Patience);
            }
        });
        var stuck = new Spy(() => released.Wait());
        var throwing = new Spy(() => throw new InvalidOperationException("a bug"));
        using var service = await StartAsync(Plan(source, stuck, throwing, _spy) with { Clock = new MonotonicClock(_time) });

        await Eventually.TrueAsync(() => _spy.Inputs.Count(input => !input.IsTick) == 3 * SinkWorker.Capacity);
        released.Set();
        await Eventually.TrueAsync(() => _log.Any(line => line.Contains("could not keep up")));
        await service.StopAsync(CancellationToken.None);

        Assert.Single(_log, line => line.Contains("a bug"));
    }

    [Fact]
    public async Task In_flight_ticks_keep_the_monitor_going_when_samples_stop()
    {
        var source = new Script(deliver => Pressures(200).ToList().ForEach(sample => deliver(new MonitorInput(sample))));
        using var service = await StartAsync(Plan(source, _spy) with { Clock = new MonotonicClock(_time) });
        await Eventually.TrueAsync(() => _spy.Inputs.Count == 201);

        for (var step = 0; step < 200; step++)
        {
            _time.Advance(TimeSpan.FromSeconds(0.05));
        }

        await Eventually.TrueAsync(() => _spy.Events.OfType<RiskEvent>().Any(risk => risk.TimeS >= 9));
        await service.StopAsync(CancellationToken.None);
        Assert.NotEqual(
            HealthState.Healthy, _spy.Events.OfType<HealthEvent>().Last(e => e.Component.Kind == ComponentKind.Baro).State);
    }

    [Fact]
    public async Task In_flight_a_source_that_throws_is_run_again()
    {
        var runs = 0;
        var source = new Script(deliver => deliver(++runs == 1 ? throw new IOException("unplugged") : new(Sample.Heartbeat(0))));
        using var service = await StartAsync(Plan(source, _spy) with { Clock = new MonotonicClock(_time) });

        await Eventually.TrueAsync(() => _spy.Inputs.Any(input => !input.IsTick));
        await service.StopAsync(CancellationToken.None);
        Assert.Contains("unplugged", Assert.Single(_log));
    }

    [Fact]
    public async Task In_flight_the_monitor_outlives_a_log_an_order_and_every_member_of_a_sink_that_throw()
    {
        using var overflowed = new ManualResetEventSlim();
        var broken = new Broken(overflowed);
        var orders = 0;
        var source = new Script(deliver =>
        {
            // The pilot's link is lost in the air, and the rule calls for a manoeuvre.
            foreach (var second in Pressures(3 * Broken.Room).Chunk(100))
            {
                var nowS = second[0].TimeS;
                deliver(new(Sample.Vehicle(nowS, armed: true, airborne: true)));
                deliver(new(Sample.Link(nowS, 0, nowS < 5)));
                deliver(MonitorInput.Of(new AutopilotReport(nowS, "AUTO", FallbackAction.Notify, false, null)));
                Array.ForEach(second, sample => deliver(new MonitorInput(sample)));
            }
        });
        var plan = Plan(source, broken, _spy);
        using var service = await StartAsync(plan with
        {
            Monitor = plan.Monitor with { Fallbacks = FallbackMode.Active, Rules = [new(Trigger.Failed, FallbackAction.Return)] },
            Clock = new MonotonicClock(_time),
            Obey = _ => throw new InvalidOperationException($"order {++orders}"),
            Log = line =>
            {
                _log.Enqueue(line);
                throw new ObjectDisposedException("the log");
            },
        });

        await Eventually.TrueAsync(() => _spy.Events.Any(e => e is FallbackEvent { Status: FallbackStatus.Refused }));
        overflowed.Set();
        await service.StopAsync(CancellationToken.None);
        await service.ExecuteTask!;

        Assert.IsType<SummaryEvent>(_spy.Events.Last());
        await Eventually.TrueAsync(() => _log.Any(line => line.EndsWith("Finish", StringComparison.Ordinal)));
        Assert.All(
            ["Wants", "OnInput", "Flush", "OnMissed", "order 1", "order 10"],
            cause => Assert.Contains(_log, line => line.EndsWith(cause, StringComparison.Ordinal)));
    }

    [Fact]
    public void Trouble_that_lasts_is_told_once_and_again_when_it_returns()
    {
        var failures = new FailureLog(Plan(new Script(_ => { })) with { Clock = new MonotonicClock(_time) }, "saving failed");

        foreach (var pauseS in (int[])[0, .. Enumerable.Repeat(5, 100), 600, 5])
        {
            _time.Advance(TimeSpan.FromSeconds(pauseS));
            failures.Note(new IOException("full"));
        }

        Assert.Equal(["warning: saving failed: full", "warning: saving failed: full"], _log);
    }

    private static IEnumerable<Sample> Pressures(int count) =>
        Enumerable.Range(0, count).Select(index => Sample.Baro(index / 100.0, 0, 101_325 + index % 7, 20));

    private static async Task<MonitorService> StartAsync(ServicePlan plan)
    {
        var service = new MonitorService(plan);
        await service.StartAsync(CancellationToken.None);
        return service;
    }

    private ServicePlan Plan(IInputSource source, params MonitorSink[] sinks) =>
        new(AircraftConfig.Load(path: null).Monitor, [source], sinks, _log.Enqueue);

    private sealed class Script(Action<Action<MonitorInput>> run) : IInputSource
    {
        public string Name => "script";

        public void Run(Action<MonitorInput> deliver, CancellationToken stop) => run(deliver);
    }

    /// <summary>Stuck until released, so that its queue overflows.</summary>
    private sealed class Broken(ManualResetEventSlim released) : MonitorSink("broken")
    {
        public const int Room = 500;

        public override int Capacity => Room;

        public override bool Wants(in MonitorInput input) => input.IsFlightState ? throw Bug() : true;

        public override void OnInput(in MonitorInput input)
        {
            released.Wait();
            throw Bug();
        }

        public override void OnEvent(MonitorEvent happening) => throw Bug();

        public override void OnMissed() => throw Bug();

        public override void Flush() => throw Bug();

        public override void Finish(CancellationToken giveUp) => throw Bug();

        private static InvalidOperationException Bug([CallerMemberName] string member = "") => new(member);
    }

    private sealed class Spy(Action? misbehave = null) : MonitorSink("spy")
    {
        public ConcurrentQueue<MonitorInput> Inputs { get; } = [];

        public ConcurrentQueue<MonitorEvent> Events { get; } = [];

        public double NewestS { get; private set; }

        public override bool Wants(in MonitorInput input) => true;

        public override void OnInput(in MonitorInput input)
        {
            Inputs.Enqueue(input);
            NewestS = input.TimeS;
        }

        public override void OnEvent(MonitorEvent happening)
        {
            misbehave?.Invoke();
            Events.Enqueue(happening);
        }
    }
}
