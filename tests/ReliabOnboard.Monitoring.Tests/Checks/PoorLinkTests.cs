using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Monitoring.Tests.Support;
using ReliabOnboard.Simulation.Campaigns;

namespace ReliabOnboard.Monitoring.Tests.Checks;

/// <summary>What slow, rounded and lossy streams can show, and what they cannot.</summary>
public sealed class PoorLinkTests
{
    private static readonly Hover Lone = new() { Imus = 1, Mags = 1, Baros = 1, Receivers = 1 };

    [Theory]
    [InlineData(1, 3)]
    [InlineData(4, 2)]
    [InlineData(25, 1)]
    public void Whole_numbers_that_rest_once_the_aircraft_is_down_are_not_frozen(double hz, int imus)
    {
        var landed = new Hover { Imus = imus }.Samples().Select(sample => sample switch
        {
            { TimeS: >= 20, Source.Kind: ComponentKind.Gyro } => new Sample(sample.TimeS, sample.Source, 0, 0, 0),
            { TimeS: >= 20, Source.Kind: ComponentKind.Accel } => new Sample(sample.TimeS, sample.Source, 0, 0, -9.81),
            _ => sample,
        });

        Assert.Empty(new MonitorRun(new LinkVariant(hz, IsRounded: true, false).Apply(landed, 0)).Blamed);
    }

    [Theory]
    [InlineData("accel1 frozen", 3, 25, 1.2)]
    [InlineData("gyro0 frozen-axis on y", 2, 25, 1.5)]
    [InlineData("accel0 frozen", 1, 10, 2)]
    [InlineData("baro0 frozen", 1, 4, 2.5)]
    [InlineData("accel1 frozen", 2, 1, 8)]
    public void Whole_numbers_that_freeze_while_the_aircraft_shakes_are(string fault, int imus, double hz, double withinS)
    {
        var link = new LinkVariant(hz, IsRounded: true, false);

        var verdicts = new MonitorRun(link.Apply(new Hover { Imus = imus }.Samples().With($"{fault} at 30s"), 0));

        Assert.InRange(verdicts.Failure(Assert.Single(verdicts.Failed)).TimeS, 30, 30 + withinS);
        Assert.StartsWith(verdicts.Failed[0], fault);
    }

    [Theory]
    [InlineData(0.3)]
    [InlineData(0.6)]
    public void A_link_that_loses_samples_at_random_silences_no_unit(double lostShare)
    {
        var random = new Random(5);
        var slow = new LinkVariant(4, false, false).Apply(new Hover { DurationS = 900, Imus = 0 }.Samples(), 0);

        Assert.DoesNotContain(
            new MonitorRun(slow.Where(_ => random.NextDouble() > lostShare)).Health,
            change => change.State == HealthState.Failed);
    }

    [Fact]
    public void A_heartbeat_alone_is_no_witness_to_a_silence()
    {
        var samples = new Hover { Imus = 0, Mags = 0, Baros = 1, Receivers = 0, Batteries = 0 }.Samples();

        Assert.Equal(HealthState.Unknown, new MonitorRun(samples.With("baro0 silent at 20s")).Of("baro0").Last().State);
    }

    [Theory]
    [InlineData(2, 0)]
    [InlineData(3, 1)]
    public void The_last_unit_of_a_kind_may_be_silent_for_twice_as_long(double forS, int failed) =>
        Assert.Equal(failed, new MonitorRun(Lone.Samples().With($"baro0 silent at 20s for {forS}s")).Failed.Length);

    [Fact]
    public void A_fix_that_keeps_dropping_out_is_not_a_stream_of_failures()
    {
        var samples = (Lone with { DurationS = 70 }).Samples()
            .With([.. Enumerable.Range(1, 7).Select(turn => $"gnss0 no-fix at {7 * turn}s for 2s")]);

        Assert.Equal(
            "Healthy Failed Recovering Failed Healthy",
            string.Join(' ', new MonitorRun(samples).Of("gnss0").Select(change => change.State)));
    }

    [Fact]
    public void One_missed_fix_is_no_failure_at_1_Hz_either() => Assert.Empty(
        new MonitorRun(new LinkVariant(1, false, false).Apply(Lone.Samples().With("gnss0 no-fix at 19.5s for 0.9s"), 0)).Blamed);
}
