using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Monitoring.Tests.Support;

namespace ReliabOnboard.Monitoring.Tests.Voting;

/// <summary>Healthy units that answer the same motion differently.</summary>
public sealed class ResponseTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(37)]
    public void A_barometer_that_trails_its_peers_by_three_seconds_is_not_blamed_wherever_the_monitor_starts(double startS) =>
        Assert.Empty(new MonitorRun(Lagging().Where(sample => sample.TimeS >= startS)).Blamed);

    [Theory]
    [InlineData("baro0")]
    [InlineData("baro1")]
    public void A_step_does_not_pass_for_that_lag(string unit)
    {
        var verdicts = new MonitorRun(Lagging().With($"{unit} bias 400Pa at 70s"));

        Assert.Equal([unit], verdicts.Failed);
        Assert.InRange(verdicts.Failure(unit).TimeS, 70, 72.5);
    }

    [Fact]
    public void A_barometer_whose_scale_is_off_by_a_twentieth_is_not_blamed_in_a_long_climb() => Assert.Empty(new MonitorRun(
        new Hover { DurationS = 200, ClimbMps = 4, Imus = 0, Mags = 0, Receivers = 0 }.Samples()
            .Change("baro1", 0, baro => baro.WithChannel(0, 100_160 + 1.05 * (baro.PressurePa - 100_160)))).Blamed);

    // 3 Pa/s passes the tolerance, 55 Pa and 2 % of the 480 Pa climbed, after 22 s.
    [Fact]
    public void A_drift_after_a_climb_is_not_learnt_as_an_error_of_scale()
    {
        var climbed = new Hover { DurationS = 70, Imus = 0, Mags = 0, Receivers = 0 }.Samples().Select(sample =>
            sample.Source.Kind == ComponentKind.Baro
                ? sample.WithChannel(0, sample.PressurePa - 48 * Math.Clamp(sample.TimeS - 10, 0, 10))
                : sample);

        var verdicts = new MonitorRun(climbed.With("baro1 drift 3Pa/s at 30s"));

        Assert.InRange(verdicts.Failure("baro1").TimeS, 30 + 22, 30 + 26);
    }

    [Theory]
    [InlineData(0, "gyro1", "gyro1 bias 5deg/s on x at 20s")]
    [InlineData(0.03, "")]
    public void A_manoeuvre_excuses_only_the_skew_that_gyros_have_shown(double lagS, string blamed, params string[] faults)
    {
        // Rocking by 7° each way once in a second and a half.
        var rocking = new Hover { DurationS = 23 }.Samples().Select(sample => sample.Source.Kind == ComponentKind.Gyro
            ? sample.WithChannel(0, sample[0] + 0.5 * Math.Sin(4 * (sample.TimeS - (sample.Source.Index == 1 ? lagS : 0))))
            : sample).Where(sample => sample.Source.Kind is ComponentKind.Gyro or ComponentKind.Vehicle);

        var verdicts = new MonitorRun(rocking.With(faults));

        Assert.Equal(blamed, string.Join(' ', verdicts.Blamed));
        Assert.All(verdicts.Failed, unit => Assert.InRange(verdicts.Failure(unit).TimeS, 20, 21));
    }

    [Fact]
    public void A_usual_offset_does_not_widen_the_tolerance_of_a_compass() => Assert.Equal(
        ["mag1"],
        new MonitorRun(new Hover { Imus = 0 }.Samples().With("mag1 bias 12uT on x at 0s", "mag1 bias 17uT on y at 20s")).Failed);

    [Fact]
    public void No_offset_is_learnt_from_a_receiver_that_starts_far_away() => Assert.Equal(
        HealthState.Healthy,
        new MonitorRun(new Hover { TakeOffS = 15, Imus = 0 }.Samples().With("gnss1 jump 9000m on north at 0s for 10s"))
            .Of("gnss1").Last().State);

    [Fact]
    public void A_unit_that_goes_in_and_out_of_its_tolerance_is_one_finding()
    {
        var samples = new Hover { DurationS = 100, Imus = 0 }.Samples()
            .With([.. Enumerable.Range(1, 4).Select(turn => $"baro2 bias 90Pa at {20 * turn}s for 4s")]);

        Assert.Equal(
            [HealthState.Healthy, HealthState.Failed], new MonitorRun(samples).Of("baro2").Select(change => change.State));
    }

    // Up and down by 50 m every 50 s, with baro1 behind a first-order lag.
    private static IEnumerable<Sample> Lagging()
    {
        const double Omega = Math.Tau / 50;
        double SwingPa(double t, double lagS) =>
            300 * Math.Cos(Omega * t - Math.Atan(Omega * lagS)) / double.Hypot(1, Omega * lagS);
        var samples = new Hover { DurationS = 120, Imus = 0, Mags = 0, Receivers = 0 }.Samples();
        foreach (var (unit, lagS) in ((string, double)[])[("baro0", 0), ("baro1", 3), ("baro2", 0)])
        {
            samples = samples.Change(unit, 0, baro => baro.WithChannel(0, baro.PressurePa + SwingPa(baro.TimeS, lagS)));
        }

        return samples;
    }
}
