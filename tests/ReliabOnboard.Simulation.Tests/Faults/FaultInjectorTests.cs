using MathNet.Numerics.Statistics;
using ReliabOnboard.Monitoring.Geometry;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Simulation.Faults;

namespace ReliabOnboard.Simulation.Tests.Faults;

public sealed class FaultInjectorTests
{
    // Forty seconds at 10 Hz of readings that are simple functions of time.
    private static readonly Sample[] Clean = [.. Enumerable.Range(0, 400).Select(step => step / 10.0).SelectMany(t => new[]
    {
        Sample.Accel(t, 0, new Vec3(t, 2 * t, -t)),
        Sample.Accel(t, 1, new Vec3(t, 2 * t, -t)),
        Sample.Mag(t, 0, new Vec3(20, 0, 40)),
        Sample.Baro(t, 0, 1000 - t, t),
        Sample.Airspeed(t, 0, 20),
        Sample.Gnss(t, 0, new GnssReading(0, 10, t, new Vec3(0, 0, -1), 3, 12)),
        Sample.Battery(t, 0, 16, 9, 0.5),
    })];

    [Theory]
    [InlineData("accel0 bias -3m/s2 on y", new double[] { 13, 23, -13 })]
    [InlineData("accel0 drift 0.5m/s2/s on z", new double[] { 13, 26, -11.5 })]
    [InlineData("accel0 scale -50%", new double[] { 6.5, 13, -6.5 })]
    [InlineData("accel0 saturation 12m/s2", new double[] { 12, 12, -12 })]
    [InlineData("accel0 frozen-axis on y", new double[] { 13, 20, -13 })]
    [InlineData("accel0 frozen", new double[] { 10, 20, -10 })]
    [InlineData("accel0 nan", new double[] { double.NaN, double.NaN, double.NaN })]
    [InlineData("mag0 disturbance 30uT on y", new double[] { 20, 30, 40 })]
    [InlineData("baro0 bias 5Pa", new double[] { 992, 13 })]
    [InlineData("baro0 frozen", new double[] { 990, 13 })]
    [InlineData("gnss0 jump 110.574m", new double[] { 0.001, 10, 13, 0, 0, -1 })]
    [InlineData("gnss0 drift 2m/s on down", new double[] { 0, 10, 7, 0, 0, -1 })]
    [InlineData("gnss0 walk-off 2m/s on down", new double[] { 0, 10, 7, 0, 0, 1 })]
    [InlineData("gnss0 no-fix", new double[] { 0, 10, 10, 0, 0, -1, 1, 0 })]
    [InlineData("battery0 sag 3V", new double[] { 13, 9, 0.5 })]
    [InlineData("battery0 disconnected", new double[] { 0, 0, 0.5 })]
    public void Three_seconds_in_a_fault_reads_as_described_and_nothing_else_changes(string fault, double[] expected)
    {
        var target = FaultText.Parse($"{fault} at 10s", default).Target;
        bool Untouched(Sample sample) => sample.Source != target || sample.TimeS is < 10 or >= 15;

        var faulted = Inject($"{fault} at 10s for 5s");

        var sample = faulted.Single(sample => sample.Source == target && sample.TimeS == 13);
        Assert.All(expected.Index(), channel => Assert.Equal(channel.Item, sample[channel.Index], 1e-8));
        Assert.Equal(Clean.Where(Untouched), faulted.Where(Untouched));
    }

    [Theory]
    [InlineData("accel1 silent at 10s", 100)]
    [InlineData("accel1 dropouts 25% at 10s", 325)]
    public void Lost_samples_are_left_out(string fault, int left) =>
        Assert.Equal(left, Inject(fault).Count(sample => sample.Source == new ComponentId(ComponentKind.Accel, 1)));

    [Fact]
    public void Noise_has_the_size_asked_for_and_is_the_same_each_time()
    {
        Assert.Equal(4, Errors("mag0 noise 4uT at 0s").StandardDeviation(), 0.4);
        Assert.Equal(Inject("mag0 noise 4uT at 0s"), Inject("mag0 noise 4uT at 0s"));
    }

    [Fact]
    public void Spikes_go_either_way_a_few_times_a_second()
    {
        var errors = Errors("mag0 spikes 100uT at 0s");

        Assert.Equal([-100, 0, 100], errors.Distinct().Order());
        Assert.InRange(errors.Count(error => error != 0), 100, 170);
    }

    [Fact]
    public void A_blocked_pitot_falls_to_the_noise_of_still_air() => Assert.InRange(
        Inject("airspeed0 blocked at 10s").Where(sample => sample.Source.Kind == ComponentKind.Airspeed && sample.TimeS > 15)
            .Max(sample => sample[0]), 1, 4);

    [Fact]
    public void A_link_that_is_reported_only_on_change_goes_down_and_comes_back()
    {
        var samples = Clean.Append(Sample.Link(0, 0, up: true)).OrderBy(sample => (sample.TimeS, sample.Source));

        var faulted = new FaultInjector([FaultText.Parse("link0 down at 10.05s for 4.95s", default)]).Apply(samples).ToList();

        Assert.Equal(
            [(0, true), (10.05, false), (15, true)],
            faulted.Where(sample => sample.Source.Kind == ComponentKind.Link).Select(sample => (sample.TimeS, sample.IsUp)));
        Assert.Equal(faulted.OrderBy(sample => (sample.TimeS, sample.Source)), faulted);
    }

    [Fact]
    public void Faults_that_meet_no_sample_are_reported()
    {
        string[] faults = ["accel0 frozen at 1s", "accel2 frozen at 1s", "accel1 frozen at 99s", "link0 down at 1s"];
        var injector = new FaultInjector(faults.Select(text => FaultText.Parse(text, default)));

        Assert.Equal(Clean.Length, injector.Apply(Clean).Count());

        Assert.Equal(faults[1..], injector.Missed.Select(fault => fault.ToString()));
    }

    private static List<Sample> Inject(string fault) => [.. new FaultInjector([FaultText.Parse(fault, default)]).Apply(Clean)];

    private static List<double> Errors(string fault) =>
        [.. Inject(fault).Where(sample => sample.Source.Kind == ComponentKind.Mag).Select(sample => sample[0] - 20)];
}
