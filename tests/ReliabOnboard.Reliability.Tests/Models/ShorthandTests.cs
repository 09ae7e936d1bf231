namespace ReliabOnboard.Reliability.Tests.Models;

public class ShorthandTests
{
    [Theory]
    [InlineData("rate: 2e-4")]
    [InlineData("mtbf: 5000")]
    [InlineData("mtbf: 5000 h")]
    [InlineData("mtbf: 300000min")]
    [InlineData("mtbf: 2 * half")]
    [InlineData("mtbf: 2500 + length")]
    [InlineData("fit: 200000")]
    public void A_part_takes_its_rate_in_three_forms(string law) => Close.To(
        Close.FailedBy(2e-3),
        Studies.HazardOf(
            $$$$"""{parameters: {half: 2500, length: half}, parts: {a: {{{{{law}}}}}}, hazards: {h: {when: a == 0}}}""")
            .Probability(10));

    // Each of four units has failed with probability one half, so the counts from 0 to 4 are as 1, 4, 6, 4, 1.
    [Theory]
    [InlineData("failed(u) >= 2", 11)]
    [InlineData("failed(u) > 2", 5)]
    [InlineData("failed(u) == 2", 6)]
    [InlineData("failed(u) != 1", 12)]
    [InlineData("failed(u) == 4", 1)]
    [InlineData("failed(u) > 4", 0)]
    [InlineData("failed(u) >= 0", 16)]
    [InlineData("working(u) < 1", 1)]
    [InlineData("working(u) <= 1", 5)]
    [InlineData("working(u) < 2.5", 11)]
    [InlineData("2 * failed(u) > working(u)", 11)]
    public void Counts_give_k_of_n(string when, int sixteenths) => Close.To(
        sixteenths / 16.0,
        Studies.HazardOf($"parts: {{u: {{copies: 4, rate: 1}}}}\nhazards: {{h: {{when: {when}}}}}").Probability(Math.Log(2)));

    [Fact]
    public void Spares_wait_cold() => Close.To(
        1 - (Math.Exp(-1) * 2.5),
        Studies.HazardOf("{parts: {a: {rate: 1, spares: 2}}, hazards: {h: {when: a == 0}}}").Probability(1));

    [Fact]
    public void A_common_cause_fails_all_copies_at_once()
    {
        var analysis = Studies.Of("""
            parts: {mag: {copies: 3, rate: 0.1}}
            common_causes: {bus: {fails: [mag], rate: 0.01}}
            hazards: {h: {when: working(mag) < 2}}
            """);
        var (alone, common) = (Close.FailedBy(0.1), Close.FailedBy(0.01));

        Assert.Equal(["bus", "mag0+mag1", "mag0+mag2", "mag1+mag2"], Studies.CutSetsOf(analysis));
        Close.To(common + ((1 - common) * alone * alone * (3 - (2 * alone))), analysis.Hazards[0].Probability(1));
        Close.To(alone * alone, analysis.AllFailed([0, 2], 1));
    }

    [Fact]
    public void One_crew_repairs_one_unit_at_a_time()
    {
        // The machine-repair queue: 0, 1 and 2 failed are as 1 to 2r to 2r², with r = 0.1.
        var pair = Studies.HazardOf("""
            parts: {u: {copies: 2, rate: 0.05}}
            repairs: {shop: {parts: u, time: 2h, crews: 1}}
            hazards: {h: {when: working(u) == 0}}
            """);

        Close.To(0.02 / 1.22, pair.SteadyState()!.Value);
    }

    [Fact]
    public void A_restartable_part_is_repaired_to_working()
    {
        // One cycle is 10 h working, 1 h restarting half the time, and 4 h in repair the other half.
        var unit = Studies.HazardOf("""
            parts: {u: {rate: 0.1, restart: {share: 0.5, time: 1h}}}
            repairs: {shop: {parts: u, time: 4h}}
            hazards: {h: {when: u == 0}}
            """);

        Close.To(2 / 12.5, unit.SteadyState()!.Value);
    }
}
