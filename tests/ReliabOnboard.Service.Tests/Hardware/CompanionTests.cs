using Microsoft.Extensions.Time.Testing;
using ReliabOnboard.Monitoring;
using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Policy;
using ReliabOnboard.Monitoring.Risk;
using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Service.Configuration;
using ReliabOnboard.Service.Hardware;
using ReliabOnboard.Service.Hosting;
using ReliabOnboard.Service.PreflightCheck;

namespace ReliabOnboard.Service.Tests.Hardware;

/// <summary>With a folder laid out as a Pi's kernel lays out sysfs.</summary>
public sealed class CompanionTests : IDisposable
{
    private const string Alarm = "class/hwmon/hwmon1/in0_lcrit_alarm";
    private const string Temperature = "class/thermal/thermal_zone0/temp";
    private const string Flags = "devices/platform/soc/soc:firmware/get_throttled";

    private static readonly CompanionVitals Well = new(LateS: 0, UnderVoltage: 0, Throttled: 0, TemperatureC: 50, FreeMb: 900);

    private readonly TemporaryFolder _sys = new();

    public CompanionTests()
    {
        Set("class/hwmon/hwmon0/name", "cpu_thermal");
        Set("class/hwmon/hwmon1/name", "rpi_volt");
        Set("class/thermal/thermal_zone0/type", "cpu-thermal");
        Set(Alarm, "0");
        Set(Temperature, "48686");
        Set(Flags, "0");
    }

    private CompanionGauges Gauges => new(_sys.PathOf("not/made/yet"), _sys.Root);

    public void Dispose() => _sys.Dispose();

    [Theory]
    [InlineData(Alarm, "1", "its supply voltage is low")]
    [InlineData(Temperature, "86200", "its processor is at 86 °C")]
    [InlineData(Flags, "60006", "its processor is throttled")]
    [InlineData(Flags, "70000", null)]
    [InlineData(Temperature, "garbage", null)]
    public void What_is_wrong_with_a_Pi_now_is_a_no_go(string file, string value, string? trouble)
    {
        Set(file, value);

        var findings = CompanionCheck.Run(AircraftConfig.Load(null), Gauges, TextWriter.Null);

        Assert.Equal(trouble is null ? [] : [$"companion failed: {trouble}"], findings);
        Assert.Empty(CompanionCheck.Run(AircraftConfig.Parse("ignore: [companion]", "a.yaml", ""), Gauges, TextWriter.Null));
    }

    [Fact]
    public void A_computer_that_is_no_Pi_has_only_its_disk()
    {
        var vitals = new CompanionGauges(_sys.Root, _sys.PathOf("nothing")).Read(lateS: 0);

        Assert.Equal(new CompanionVitals(0, double.NaN, double.NaN, double.NaN, vitals.FreeMb), vitals);
        Assert.True(vitals.FreeMb > 0);
    }

    [Fact]
    public void A_model_s_part_of_the_same_name_stays_unobserved() => Assert.Null(ModelSource.Flight.ComponentOf("companion"));

    [Fact]
    public void A_tick_that_is_held_up_is_reported_once()
    {
        var time = new FakeTimeProvider();
        var source = new CompanionSource(Gauges, new MonotonicClock(time));

        source.OnInput(MonitorInput.Tick(0));
        time.Advance(TimeSpan.FromSeconds(0.85));
        source.OnInput(MonitorInput.Tick(0.05));

        Assert.Equal(0.8, CompanionVitals.Of(source.Report().Sample).LateS, 1e-9);
        Assert.Equal(0, CompanionVitals.Of(source.Report().Sample).LateS);
    }

    [Theory]
    [InlineData("its supply voltage is low", 20, 34)]
    [InlineData("its disk has only 12 MB free", 20, 34)]
    [InlineData("it misses its deadlines", 24, 39)]
    public void In_flight_it_is_a_loss_of_monitoring_which_is_told_once_and_commands_nothing(
        string reason, double failedS, double healthyS)
    {
        var unwell = reason.Contains("supply") ? Well with { UnderVoltage = 1 }
            : reason.Contains("disk") ? Well with { FreeMb = 12 }
            : Well with { LateS = 0.7 };
        var config = AircraftConfig.Parse("rules: [{when: failed, action: notify}, {when: failed, action: land}]", "a.yaml", "");
        var (events, orders) = (new List<MonitorEvent>(), new List<Order>());
        var monitor = new HealthMonitor(config.Monitor with { Fallbacks = FallbackMode.Active }, events.Add, orders.Add);

        for (var second = 0; second < 60; second++)
        {
            monitor.Accept(Sample.Vehicle(second, armed: true, airborne: second >= 5));
            monitor.Accept((second is 20 or 22 or 24 ? unwell : Well).At(second));
        }

        Assert.Equal(
            [(0, "first seen"), (failedS, reason), (healthyS, "good for 10 s")],
            events.OfType<HealthEvent>().Select(health => (Math.Floor(health.TimeS), health.Reason)));
        Assert.All(events.OfType<FallbackEvent>(), fallback => Assert.Equal(FallbackAction.Notify, fallback.Action));
        Assert.Contains(events.OfType<FallbackEvent>(), fallback => fallback.Reason.Contains($"companion failed: {reason}"));
        Assert.Empty(orders);
    }

    private void Set(string file, string value)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(_sys.PathOf(file))!);
        File.WriteAllText(_sys.PathOf(file), $"{value}\n");
    }
}
