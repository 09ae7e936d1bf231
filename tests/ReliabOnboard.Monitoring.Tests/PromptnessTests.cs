using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Monitoring.Tests.Support;

namespace ReliabOnboard.Monitoring.Tests;

/// <summary>No verdict waits for a regular step. The samples here fall between those steps.</summary>
public sealed class PromptnessTests
{
    private const double OffsetS = 0.003;

    [Theory]
    [InlineData("gyro1", "bias 0.3rad/s on x")]
    [InlineData("accel2", "frozen")]
    [InlineData("baro0", "frozen")]
    [InlineData("baro1", "bias 400Pa")]
    [InlineData("baro2", "bias 90000Pa")]
    [InlineData("baro2", "noise 100Pa")]
    [InlineData("mag0", "silent")]
    [InlineData("gnss0", "no-fix")]
    [InlineData("battery0", "sag 9V")]
    public void A_fault_is_named_at_the_sample_that_decides_it(string unit, string fault)
    {
        var samples = Offset(new Hover { DurationS = 20 }.Samples().With($"{unit} {fault} at 12s"));

        var namedS = new MonitorRun(samples).Failure(unit).TimeS;

        // The end of the samples is judged too, so this would show a fault that had been decided earlier.
        Assert.Empty(new MonitorRun(samples.TakeWhile(sample => sample.TimeS < namedS - 1e-9)).Failed);
    }

    [Fact]
    public void A_time_out_and_a_rules_hold_end_on_time_between_samples()
    {
        var samples = Offset(new Hover { DurationS = 15 }.Samples().Change("link0", 10, link => link.WithChannel(0, 0)));

        var verdicts =
            new MonitorRun(samples, "{detection: {link_down: 0.507s}, rules: [{when: failed, for: 1.111s, action: land}]}");

        Assert.Equal(10 + OffsetS + 0.507, verdicts.Failure("link0").TimeS, 1e-6);
        Assert.Equal(10 + OffsetS + 0.507 + 1.111, Assert.Single(verdicts.Events.OfType<FallbackEvent>()).TimeS, 1e-6);
    }

    private static List<Sample> Offset(IEnumerable<Sample> samples) =>
        [.. samples.Select(sample => sample with { TimeS = sample.TimeS + OffsetS })];
}
