using ReliabOnboard.FlightLogs.Recording;
using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Service.Configuration;
using ReliabOnboard.Service.Hosting;
using ReliabOnboard.Service.Recording;
using ReliabOnboard.Simulation;
using ReliabOnboard.Simulation.Faults;
using ReliabOnboard.Simulation.Flight;

namespace ReliabOnboard.Service.Tests.Recording;

/// <summary>One simulated flight, watched by one run of the service after another. Each run's clock starts at zero.</summary>
public sealed class RestartTests : IDisposable
{
    private readonly TemporaryFolder _state = new();
    private readonly List<string> _log = [];

    public void Dispose() => _state.Dispose();

    [Fact]
    public async Task A_biased_gyro_stays_failed_through_two_restarts_and_the_horizon_goes_on_shrinking()
    {
        const string Fault = "gyro2 bias 20deg/s on z at 15s";
        var before = await WatchAsync(0, 25, Fault);
        await WatchAsync(27, 30, Fault);

        var after = await WatchAsync(32, 75, Fault);

        var failure = Assert.Single(before.OfType<HealthEvent>(), health => health.State == HealthState.Failed);
        var kept = Assert.Single(after.OfType<HealthEvent>(), health => health.Component == failure.Component);
        Assert.Equal((HealthState.Failed, failure.Reason), (kept.State, kept.Reason));
        Assert.Single(after.OfType<HealthEvent>(), health => health.State == HealthState.Failed);
        Assert.Empty(after.OfType<FallbackEvent>());

        // Each run's last checkpoint is up to 5 s older than the uptime that this test gives it.
        Assert.InRange(before.OfType<RiskEvent>().Last().HorizonS - after.OfType<RiskEvent>().Last().HorizonS, 39, 51);
    }

    [Theory]
    [InlineData("gnss0 no-fix at 1s", null)]
    [InlineData("gnss0 no-fix at 13s", FallbackAction.Return)]
    public async Task A_failure_from_before_take_off_stays_a_finding_and_one_in_flight_stays_a_trigger(
        string fault, object? expected)
    {
        // The rule that returns waits 30 s, and the first run ends before that.
        var before = await WatchAsync(0, 15, fault);

        var after = await WatchAsync(17, 55, fault);

        Assert.Null(Manoeuvre(before));
        Assert.Equal(expected, Manoeuvre(after));
    }

    [Theory]
    [InlineData(0, 100)]
    [InlineData(17, -10)]
    [InlineData(17, 200)]
    public async Task Nothing_is_kept_for_an_aircraft_on_the_ground_a_rebooted_autopilot_or_after_a_long_absence(
        double fromS, double uptimeShiftS)
    {
        await WatchAsync(0, 15, "baro0 frozen at 10s");
        Assert.True(File.Exists(Checkpoint.PathIn(_state.Root)));

        var after = await WatchAsync(fromS, fromS + 3, "baro0 frozen at 1000s", uptimeShiftS);

        Assert.Equal(HealthState.Healthy, after.OfType<HealthEvent>().Single(health => $"{health.Component}" == "baro0").State);
        Assert.Equal(fromS > 0, File.Exists(Checkpoint.PathIn(_state.Root)));
    }

    private static FallbackAction? Manoeuvre(List<MonitorEvent> events) =>
        events.OfType<FallbackEvent>().SingleOrDefault(fallback => fallback.Action != FallbackAction.Notify)?.Action;

    private async Task<List<MonitorEvent>> WatchAsync(double fromS, double toS, string fault, double uptimeShiftS = 0)
    {
        var flight =
            new FaultInjector([FaultText.Parse(fault, default)]).Apply(new FlightSimulator(new FlightOptions()).Samples());
        var samples = flight.SkipWhile(sample => sample.TimeS < fromS).TakeWhile(sample => sample.TimeS < toS)
            .Select(sample => sample with { TimeS = sample.TimeS - fromS });
        var heard = new Heard();
        var source = new PacedSource("flight", samples, double.PositiveInfinity);
        var plan = new ServicePlan(AircraftConfig.Load(path: null).Monitor, [source], [heard], _log.Add);

        // The gate asks at the start of a run, and the last checkpoint is written at its end.
        var (gated, saving) = (Add(fromS), Add(toS));
        await ServiceHost.RunAsync(gated with { Sinks = saving.Sinks }, default);
        return heard.Events;

        ServicePlan Add(double uptimeS) => Resumption.AddTo(plan, _state.Root, () => uptimeS + uptimeShiftS);
    }

    private sealed class Heard() : MonitorSink("test")
    {
        public List<MonitorEvent> Events { get; } = [];

        public override void OnEvent(MonitorEvent happening) => Events.Add(happening);
    }
}
