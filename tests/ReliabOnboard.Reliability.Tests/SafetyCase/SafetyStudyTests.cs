using ReliabOnboard.Reliability.Exchange;
using ReliabOnboard.Reliability.SafetyCase;
using ReliabOnboard.Reliability.Scales;

namespace ReliabOnboard.Reliability.Tests.SafetyCase;

public class SafetyStudyTests
{
    private const string Aircraft = """
        parts: {gyro: {rate: 0.01, copies: 2}, pack: {rate: 0.002, spares: 2}, link: {rate: 0.004}}
        common_causes: {lightning: {fails: [gyro], rate: 0}}
        hazards:
          fall: {when: working(gyro) == 0 or pack == 0, severity: 7}
          deaf: {when: link == 0, severity: 4}

        """;

    private static SafetyStudy Study(string more, params MeasuredDetection[] measured) =>
        new(ModelFile.Parse(Aircraft + more, "m"), 10, measured, Work.Unwatched);

    private static FmeaRow Gyros(SafetyStudy study) => study.Fmea.Single(row => row.CutSet.Name == "gyro0, gyro1");

    [Fact]
    public void Detection_comes_from_the_hand_then_a_campaign_then_the_worst_member()
    {
        const string Items = "safety_case:\n  items: {gyro1: {detection_chance: 0.7}, gyro: {detection_chance: 0.99}}\n";
        MeasuredDetection measured = new("gyro", 0.5);

        Assert.Equal(new Rank(10, RankBasis.Unrated), Gyros(Study("", measured with { Sensor = "gy" })).Detection);
        Assert.Equal(new Rank(4, RankBasis.Model), Gyros(Study(Items)).Detection);
        Assert.Equal(new Rank(6, RankBasis.Campaign), Gyros(Study(Items, measured)).Detection);
        Assert.Equal(
            new Rank(2, RankBasis.Hand), Gyros(Study($"{Items}  ranks: [{{cut_set: gyro, detection: 2}}]", measured)).Detection);
    }

    [Theory]
    [InlineData("", true)]
    [InlineData(", rpn_limit: 279", true)]
    [InlineData(", rpn_limit: 280", false)]
    public void In_an_acceptable_hazard_only_an_RPN_above_the_limit_needs_action(string limit, bool needsAction)
    {
        var row = Gyros(Study($"scales: {{matrix: {{D: [low, low, low, acceptable, high]}}{limit}}}"));

        Close.To(Math.Pow(Close.FailedBy(0.1), 2), row.CutSet.Probability);
        Assert.Equal((7 * 4 * 10, needsAction), (row.Rpn, row.NeedsAction));
    }

    [Fact]
    public void Ranks_set_by_hand_can_raise_the_worst_level_and_idle_ones_are_reported()
    {
        var study = Study("safety_case: {ranks: [{cut_set: pack, severity: 10, occurrence: 9}, {cut_set: gyro0, severity: 1}]}");

        Assert.Equal((RiskLevel.High, RiskLevel.Unacceptable), (Study("").WorstLevel, study.WorstLevel));
        Assert.Contains("these ranks are not used: {gyro0}", study.Caveats().Single());
    }

    [Fact]
    public void Totals_count_copies_and_spares_and_say_what_they_lack()
    {
        var study = Study("safety_case: {items: {gyro: {cost: 5}, pack: {cost: 100, mass_kg: 0.5}, link: {cost: 1}}}");

        Assert.Equal((new Total(311, 4, 4), new Total(1.5, 1, 4)), (study.Cost, study.MassKg));
    }

    [Fact]
    public void The_hazard_furthest_over_its_limit_comes_first()
    {
        var priorities = Priority.Of(Study(""));

        Assert.Equal(
            [("fall", 1e-3), ("deaf", 0.03)], priorities.Select(priority => (priority.Hazard.Name, priority.Limit!.Value)));
        Assert.Equal(["gyro0", "gyro1"], priorities[0].Components);
    }

    [Fact]
    public void Curves_follow_the_closed_form_to_the_end_of_the_mission()
    {
        var points = HazardCurves.Of(Study(""))[0].Points;

        Assert.Equal(10, points[^1].Hours);
        Assert.All(points, point => Close.To(Math.Pow(Close.FailedBy(0.01 * point.Hours), 2), point.CutSets[0]));
    }

    [Fact]
    public void A_common_cause_has_its_own_source()
    {
        var rows = RateRow.Of(Study("safety_case: {items: {gyro: {source: bench}, lightning: {source: weather}}}").Model);

        Assert.Equal(["bench", null, null, "weather"], rows.Select(row => row.Source));
    }

    [Theory]
    [InlineData("items: {gyor: {cost: 1}}", "did you mean 'gyro")]
    [InlineData("items: {link: {detection_chance: 90}}", "above the greatest allowed value, 1")]
    [InlineData("items: {lightning: {cost: 1}}", "unknown key 'cost'")]
    [InlineData("effects: {fal: x}", "did you mean 'fall'?")]
    [InlineData("ranks: [{cut_set: link, severity: 11}]", "above the greatest allowed value, 10")]
    [InlineData("ranks: [{cut_set: link, severity: 1}, {cut_set: link, hazard: deaf}]", "already has ranks")]
    public void Notes_that_make_no_sense_are_refused(string notes, string message) =>
        Assert.Contains(message, Studies.Refusal($"{Aircraft}safety_case: {{{notes}}}"));
}
