using ReliabOnboard.Monitoring.Tests.Support;

namespace ReliabOnboard.Monitoring.Tests.Risk;

public sealed class EnduranceTests
{
    [Theory]
    [InlineData(1.0, 5)]
    [InlineData(1.0, 20)]
    [InlineData(0.5, 10)]
    public void A_charge_that_dips_by_a_fifth_under_load_is_not_running_out(double startCharge, double settlesS) => Assert.All(
        Fly(150, t => startCharge - 0.2 * (1 - Math.Exp(-t / settlesS)) - t / 3600).Risks,
        risk => Assert.InRange(risk.Hazards.Single(hazard => hazard.Name == "power_lost").Probability, 0, 1e-4));

    [Theory]
    [InlineData(0.5, false)]
    [InlineData(0.1, true)]
    public void A_plunge_in_the_first_minute_counts_only_if_it_leaves_little(double floor, bool isShort) => Assert.Equal(
        isShort,
        Fly(100, t => Math.Max(floor, 1 - t / 55)).Risks.SelectMany(risk => risk.Hazards)
            .Any(hazard => hazard is { Name: "power_lost", Probability: > 1e-4 }));

    [Theory]
    [InlineData(900, 0)]
    [InlineData(900, 0.01)]
    [InlineData(400, 0)]
    [InlineData(400, 0.01)]
    public void The_true_time_to_empty_lies_within_the_stated_bounds(double lastsS, double ripple)
    {
        var endurance = Fly(250, t => 0.98 - t / lastsS + ripple * Math.Sin(t)).RiskAt(250).Endurance!;

        Assert.InRange(0.98 * lastsS - 250, endurance.LowS, endurance.HighS);
        Assert.InRange(endurance.HighS / endurance.LowS, 3, 6);
    }

    [Fact]
    public void A_charge_that_stands_still_gives_no_estimate() => Assert.Null(Fly(100, _ => 0.6).RiskAt(100).Endurance);

    private static MonitorRun Fly(double durationS, Func<double, double> charge) => new(
        new Hover { DurationS = durationS, TakeOffS = 0, Imus = 0 }.Samples()
            .Change("battery0", 0, pack => pack.WithChannel(2, charge(pack.TimeS))));
}
