using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Geometry;
using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Simulation.Baseline;
using ReliabOnboard.Simulation.Faults;

namespace ReliabOnboard.Simulation.Tests.Baseline;

public sealed class Px4BaselineTests
{
    // One of three units is two thirds of its bias from their mean: 15° / (13.3 − 7 °/s) = 2.4 s, and
    // 2 m/s / (1.33 − 1 m/s²) = 6 s. Smoothing adds up to 0.15 s. A frozen triad passes 100 equal values at its 34th repeat.
    [Theory]
    [InlineData("gyro1 bias 20deg/s", 2.37, 2.52)]
    [InlineData("accel2 bias 2m/s2", 6, 6.15)]
    [InlineData("gyro0 frozen", 0.33, 0.35)]
    [InlineData("accel1 silent", 0.04, 0.07)]
    public void It_names_the_unit_when_the_rules_say_it_should(string fault, double earliestS, double latestS)
    {
        var said = Assert.Single(Run(fault, imus: 3));

        Assert.Equal((fault.Split(' ')[0], HealthState.Failed), (said.Component.ToString(), said.State));
        Assert.InRange(said.TimeS - 10, earliestS, latestS);
    }

    [Theory]
    [InlineData("gyro1 bias 10deg/s")]
    [InlineData("accel2 bias 1.5m/s2")]
    [InlineData("gyro0 frozen-axis on x")]
    public void It_never_catches_smaller_faults(string fault) => Assert.Empty(Run(fault, imus: 3));

    [Fact]
    public void Of_two_units_it_cannot_say_which() => Assert.Equal(
        ["gyro0 Suspect", "gyro1 Suspect"], Run("gyro1 bias 40deg/s", imus: 2).Select(said => $"{said.Component} {said.State}"));

    [Fact]
    public void A_pause_in_the_whole_log_is_no_time_out() =>
        Assert.Empty(Run("gyro1 bias 1deg/s", imus: 3, keep: sample => sample.TimeS is < 20 or > 50));

    private static List<HealthEvent> Run(string fault, int imus, Func<Sample, bool>? keep = null)
    {
        static Vec3 Motion(double t) => new Vec3(Math.Sin(t), Math.Cos(t), Math.Sin(2 * t)) * 0.05;
        var samples = Enumerable.Range(0, 10_000).Select(step => step / 100.0).SelectMany(t => Enumerable.Range(0, 2 * imus)
            .Select(i => i < imus ? Sample.Accel(t, i, Motion(t)) : Sample.Gyro(t, i - imus, Motion(t))));
        var events = new List<MonitorEvent>();
        var baseline = new Px4Baseline(events.Add);
        foreach (var sample in new FaultInjector([FaultText.Parse($"{fault} at 10s", default)]).Apply(samples)
            .Where(keep ?? (_ => true)))
        {
            baseline.Accept(sample);
        }

        return [.. events.Cast<HealthEvent>()];
    }
}
