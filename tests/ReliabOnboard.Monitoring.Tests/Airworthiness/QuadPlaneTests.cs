using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Monitoring.Tests.Support;

namespace ReliabOnboard.Monitoring.Tests.Airworthiness;

public class QuadPlaneTests
{
    [Fact]
    public void One_that_hovers_at_full_forward_throttle_and_gets_nowhere_comes_down()
    {
        static Sample[] WithWing(double t) =>
            [FlightSamples.Frame(t, 4, 1, hasWing: true, 0), FlightSamples.Motor(t, 4, t > 20 ? 1 : 0)];
        var samples = new Quadcopter { NorthOfHomeM = 500 }.Samples()
            .SelectMany(sample => sample.Source.Kind == ComponentKind.Frame ? WithWing(sample.TimeS) : [sample]);

        var run = new MonitorRun(samples);

        Assert.Equal(["motor4"], run.Failed);
        Assert.Equal([FallbackAction.Land], run.Manoeuvres.Select(order => order.Action).Distinct());
    }
}
