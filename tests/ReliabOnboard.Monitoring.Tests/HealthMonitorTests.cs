using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Tests.Support;

namespace ReliabOnboard.Monitoring.Tests;

public sealed class HealthMonitorTests
{
    [Fact]
    public void Ticks_between_samples_change_nothing()
    {
        var samples = new Hover().Samples().With("gnss0 no-fix at 10s", "gyro1 bias 0.3rad/s on x at 20s").ToList();
        var ticked = new List<MonitorEvent>();
        var monitor = new HealthMonitor(new(), ticked.Add);
        foreach (var sample in samples)
        {
            monitor.AdvanceTo(sample.TimeS - 0.007);
            monitor.Accept(sample);
        }

        Assert.Equal(new MonitorRun(samples).Health, ticked.OfType<HealthEvent>());
    }

    [Fact]
    public void The_summary_comes_last_and_counts_the_samples()
    {
        var samples = new Hover { DurationS = 3 }.Samples().ToList();

        Assert.Equal(new SummaryEvent(3, samples.Count), new MonitorRun(samples).Events[^1]);
        Assert.Equal([new SummaryEvent(0, 0)], new MonitorRun([]).Events);
    }

    [Fact]
    public void A_pause_of_years_is_skipped()
    {
        var hover = new Hover { DurationS = 3 }.Samples().ToList();

        Assert.InRange(new MonitorRun(hover.Concat(hover.Select(sample => sample with { TimeS = sample.TimeS + 1e9 })))
            .Risks.Count(), 600, 700);
    }

    [Fact]
    public void Samples_between_events_allocate_nothing()
    {
        var (events, allocated) = (0, 0L);
        var monitor = new HealthMonitor(new(), _ => events++);
        foreach (var sample in new Hover().Samples().With("baro0 frozen at 10s").ToArray())
        {
            var (eventsBefore, bytesBefore) = (events, GC.GetAllocatedBytesForCurrentThread());
            monitor.Accept(sample);
            allocated += events == eventsBefore && sample.TimeS > 20 ? GC.GetAllocatedBytesForCurrentThread() - bytesBefore : 0;
        }

        Assert.Equal(0, allocated);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Absurd_values_and_times_never_throw_or_give_an_impossible_risk(int seed)
    {
        double[] absurd =
            [double.NaN, double.PositiveInfinity, double.NegativeInfinity, 0, 1e300, -1e300, 1e-320, 89.9999, -1, 1e5];
        var random = new Random(seed);
        var verdicts = new MonitorRun(
            new Hover { Imus = seed, Baros = seed, Receivers = seed }.Samples().Select(sample => random.Next(12) switch
            {
                0 => sample.WithChannel(random.Next(sample.Channels.Count), absurd[random.Next(absurd.Length)]),
                1 => sample with { TimeS = sample.TimeS - random.Next(3) },
                _ => sample,
            }),
            "stress: {rated_temperature: 20, rated_vibration: 0.1}");

        Assert.All(verdicts.Risks.SelectMany(risk => risk.Hazards), hazard => Assert.InRange(hazard.Probability, 0, 1));
        Assert.Equal(verdicts.Events.Select(output => output.TimeS).Order(), verdicts.Events.Select(output => output.TimeS));
    }
}
