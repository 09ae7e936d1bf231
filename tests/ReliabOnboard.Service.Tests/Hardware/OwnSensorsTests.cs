using System.Collections.Concurrent;
using ReliabOnboard.Monitoring;
using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Service.Hosting;
using ReliabOnboard.Telemetry.Tests.Peers;
using static ReliabOnboard.Devices.Tests.Support.Wired;

namespace ReliabOnboard.Service.Tests.Hardware;

public sealed class OwnSensorsTests
{
    [Fact]
    public async Task A_transfer_that_never_returns_holds_up_neither_the_other_bus_nor_the_monitor_nor_the_exit()
    {
        using var pi = new EmulatedPi(World);
        using var stop = new CancellationTokenSource();
        var (clock, heard, released) = (new MonotonicClock(TimeProvider.System), new Listener(), new TaskCompletionSource());
        var plan =
            new ServicePlan(EmulatedPi.Shipped.Monitor, pi.Sensors.Sources(clock, _ => { }), [heard], _ => { }) { Clock = clock };
        var service = ServiceHost.RunAsync(plan, stop.Token);
        await Eventually.TrueAsync(() => heard.Count("gyro3") > 0 && heard.Count("gyro4") > 0);

        pi.Buses[2].BeforeTransfer = released.Task.Wait;
        await Eventually.TrueAsync(() => heard.Reasons.Contains("gyro4: cut off with bus2"));
        var (flowing, stuck) = (heard.Count("gyro3"), heard.Count("gyro4"));
        await Eventually.TrueAsync(() => heard.Count("gyro3") > flowing + 100);
        await stop.CancelAsync();
        await service.WaitAsync(Eventually.Patience);

        Assert.InRange(heard.Count("gyro4"), stuck, stuck + 1);
        released.SetResult();
    }

    private sealed class Listener() : MonitorSink("the test")
    {
        private readonly ConcurrentDictionary<string, int> _samples = [];

        public ConcurrentQueue<string> Reasons { get; } = [];

        public int Count(string name) => _samples.GetValueOrDefault(name);

        public override bool Wants(in MonitorInput input) => !input.IsTick;

        public override void OnInput(in MonitorInput input) =>
            _samples.AddOrUpdate($"{input.Sample.Source}", 1, (_, count) => count + 1);

        public override void OnEvent(MonitorEvent happening)
        {
            if (happening is HealthEvent health)
            {
                Reasons.Enqueue($"{health.Component}: {health.Reason}");
            }
        }
    }
}
