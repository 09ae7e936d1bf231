using ReliabOnboard.InputFiles;
using ReliabOnboard.Reliability.Analysis;
using ReliabOnboard.Reliability.Exchange;

namespace ReliabOnboard.Reliability.Tests.Exchange;

public sealed class OpenPsaFeatureTests : IDisposable
{
    private const string Time = "<system-mission-time/>";
    private const string Top =
        "<define-fault-tree name='t'><define-gate name='top'><event name='a'/></define-gate></define-fault-tree>";
    private const string Data =
        "<model-data><define-basic-event name='a'><float value='0.25'/></define-basic-event></model-data>";
    private const string XInclude = "xmlns:xi='http://www.w3.org/2001/XInclude'";

    private readonly TemporaryFolder _folder = new();

    // Each at 1,000 h.
    public static TheoryData<string, double> Expressions => new()
    {
        { Timed("GLM", 0.1, 1e-3, 2e-3), (1.0 / 3) + ((0.1 - (1.0 / 3)) * Math.Exp(-3)) },
        { Timed("Weibull", 2000, 2.5, 200), Close.FailedBy(Math.Pow(0.4, 2.5)) },
        { Timed("Weibull", 2000, 2.5, 1200), 0 },
        { Timed("periodic-test", 1e-9, 300, 50), Close.FailedBy(50e-9) },
        { Timed("periodic-test", 1e-4, 250, 0), Close.FailedBy(250e-4) },
        { Timed("periodic-test", 1e-4, 300, 1500), Close.FailedBy(0.1) },

        // Found by the one test, at 900 h, and then repaired at 0.02 an hour.
        { Timed("periodic-test", 1e-3, 0.02, 500, 900),
            1 - Math.Exp(-1) - (Close.FailedBy(0.9) * 0.02 / 0.019 * (Math.Exp(-0.1) - Math.Exp(-2))) },
        { $"<mul><float value='0.5'/>{Timed("exponential", 1e-3)}</mul>", 0.5 * Close.FailedBy(1) },
        { $"<exponential><float value='1e-3'/><div>{Time}<int value='4'/></div></exponential>", Close.FailedBy(0.25) },
        { $"<ite><gt>{Time}<int value='999'/></gt>{Floats(0.3, 0.4)}</ite>", 0.3 },
        { $"<switch><case>{Floats(0, 0.1)}</case><case>{Floats(1, 0.2)}</case>{Floats(0.3)}</switch>", 0.2 },
        { $"<sub>{Floats(1, 0.2)}<pow>{Floats(0.5, 2)}</pow><div><pi/><mod>{Floats(30, 20)}</mod></div></sub>",
            0.55 - (Math.PI / 10) },
        { $"<mean>{Floats(0.1)}<sqrt>{Floats(0.25)}</sqrt><exp><neg>{Floats(1)}</neg></exp></mean>", (0.6 + Math.Exp(-1)) / 3 },
        { $"<uniform-deviate>{Floats(0.1, 0.3)}</uniform-deviate>", 0.2 },
        { $"<normal-deviate>{Floats(0.1, 0.01)}</normal-deviate>", 0.1 },
        { $"<lognormal-deviate>{Floats(0.01, 3, 0.95)}</lognormal-deviate>", 0.01 },
        { $"<lognormal-deviate>{Floats(-5, 1)}</lognormal-deviate>", Math.Exp(-4.5) },
        { $"<gamma-deviate>{Floats(2, 0.01)}</gamma-deviate>", 0.02 },
        { $"<beta-deviate>{Floats(1, 9)}</beta-deviate>", 0.1 },
        { $"<histogram>{Floats(0)}<bin>{Floats(0.2, 3)}</bin><bin>{Floats(0.4, 1)}</bin></histogram>", 0.15 },
    };

    public void Dispose() => _folder.Dispose();

    private static string Floats(params double[] values) => string.Concat(values.Select(value => $"<float value='{value:R}'/>"));

    private static string Timed(string law, params double[] values) => $"<{law}>{Floats(values)}{Time}</{law}>";

    private static string Event(string expression) =>
        $"<opsa-mef>{Top}{Data.Replace("<float value='0.25'/>", expression)}</opsa-mef>";

    private static void AgreesWithScram(string xml, double hours)
    {
        var (ours, theirs) = (Studies.HazardOf(xml), Scram.SolveText(hours, xml).Single().Value);

        Close.To(theirs.Probability, ours.Probability(hours), Scram.Tolerance);
        Assert.Equal(theirs.CutSets, ours.CutSets(hours, 0).Count);
    }

    [Theory]
    [MemberData(nameof(Expressions))]
    public void Each_expression_gives_its_closed_form(string expression, double expected) =>
        Close.To(expected, Studies.HazardOf(Event(expression)).Probability(1000));

    [Theory]
    [InlineData(true, 8760)]
    [InlineData(false, 8760)]
    [InlineData(false, 4450)] // during a test
    public void The_full_periodic_test_agrees_with_Scram(bool isAvailableInTest, double hours) => AgreesWithScram(
        Event(Timed("periodic-test", 6e-4, 9e-4, 0.04, 120, 4440, 0.01, 20, isAvailableInTest ? 1 : 0, 0.9, 0.02)), hours);

    // With repairs that end within the period, the chance of working before each test is a linear recurrence.
    [Theory]
    [InlineData(0, 10)]
    [InlineData(5, 60)]
    public void The_full_periodic_test_gives_its_closed_form(int periods, double afterTest)
    {
        const double Rate = 6e-4, InTest = 9e-4, Repair = 0.5, Gamma = 0.01, Sigma = 0.9, Omega = 0.02;
        const double Interval = 120, First = 440, Duration = 20;
        var passes = (1 - Gamma) * Math.Exp(-InTest * Duration);
        double Renewed(double hours) =>
            Sigma * (1 - Omega) * Repair / (Repair - Rate) * (Math.Exp(-Rate * hours) - Math.Exp(-Repair * hours));
        double Slope(double hours) => passes * (Math.Exp(-Rate * hours) - Renewed(hours));
        var (slope, offset) = (Slope(Interval - Duration), Renewed(Interval - Duration));
        var steady = offset / (1 - slope);
        var working = steady + ((Math.Exp(-Rate * First) - steady) * Math.Pow(slope, periods));

        var unit = Timed("periodic-test", Rate, InTest, Repair, Interval, First, Gamma, Duration, 0, Sigma, Omega);

        Close.To(
            1 - (Slope(afterTest) * working) - Renewed(afterTest),
            Studies.HazardOf(Event(unit)).Probability(First + (periods * Interval) + Duration + afterTest));
    }

    [Fact]
    public void A_tested_unit_has_failed_by_the_end_far_more_often_than_it_is_failed_then()
    {
        var passage = Studies.HazardOf(Event(Timed("periodic-test", 1e-6, 100, 0))).FirstPassage(1000);

        Assert.True(passage.IsBound);
        Assert.InRange(passage.Happened, Close.FailedBy(1e-3), 1e-3);
    }

    [Theory]
    [InlineData("beta-factor", 3, new[] { 0.2 })]
    [InlineData("MGL", 2, new[] { 0.2, 0.1 })]
    [InlineData("alpha-factor", 1, new[] { 0.7, 0.2, 0.1 })]
    [InlineData("phi-factor", 1, new[] { 0.7, 0.2, 0.1 })]
    public void Each_common_cause_model_agrees_with_Scram(string model, int lowest, double[] factors) =>
        AgreesWithScram(Group(model, lowest, factors), 1000);

    // The shares of a unit's probability that fail it alone, with one given other, and with both.
    [Theory]
    [InlineData("MGL", 2, new[] { 0.2, 0.1 }, 0.8, 0.2 * 0.9 / 2, 0.2 * 0.1)]
    [InlineData("alpha-factor", 1, new[] { 0.7, 0.2, 0.1 }, 0.7 / 1.4, 0.2 / 1.4, 3 * 0.1 / 1.4)]
    [InlineData("phi-factor", 1, new[] { 0.7, 0.2, 0.1 }, 0.7, 0.2, 0.1)]
    public void Each_common_cause_model_gives_its_closed_form(
        string model, int lowest, double[] factors, double one, double two, double three)
    {
        var total = Close.FailedBy(0.1);
        var atMostOneAlone = Math.Pow(1 - (one * total), 2) * (1 + (2 * one * total));

        Close.To(
            1 - (atMostOneAlone * Math.Pow(1 - (two * total), 3) * (1 - (three * total))),
            Studies.HazardOf(Group(model, lowest, factors)).Probability(1000));
    }

    [Fact]
    public void A_beta_factor_group_gives_its_closed_form_for_first_passage_too()
    {
        var (total, hazard) = (Close.FailedBy(0.1), Studies.HazardOf(Group("beta-factor", 3, [0.2])));
        var (all, alone) = (0.2 * total, 0.8 * total);

        Close.To(all + ((1 - all) * alone * alone * (3 - (2 * alone))), hazard.FirstPassage(1000).Happened);
        Assert.Null(hazard.FirstPassage(1000).Approximation);
    }

    [Fact]
    public void Private_names_mean_their_own_components_definition()
    {
        static string Train(string name, double probability) => $"""
            <define-component name='{name}' role='private'>
              <define-gate name='down'><or><event name='pump'/><event name='power'/></or></define-gate>
              <define-basic-event name='pump'><parameter name='p'/></define-basic-event>
              <define-parameter name='p'>{Floats(probability)}</define-parameter>
            </define-component>
            """;
        var analysis = Studies.Of($"""
            <opsa-mef><define-fault-tree name='t'>
              <define-gate name='top'><and><gate name='left.down'/><gate name='t.right.down'/></and></define-gate>
              <define-basic-event name='power'>{Floats(0.5)}</define-basic-event>
              {Train("left", 0.1)}{Train("right", 0.2)}
            </define-fault-tree></opsa-mef>
            """);

        Close.To(0.5 + (0.5 * 0.02), analysis.Hazards.Single().Probability(1));
        Assert.Equal(["power", "t.left.pump+t.right.pump"], Studies.CutSetsOf(analysis));
    }

    [Fact]
    public void Files_are_joined_in_any_order_and_an_included_one_counts_once()
    {
        var (tree, data) =
            (_folder.Write("tree.xml", $"<opsa-mef>{Top}</opsa-mef>"), _folder.Write("data.xml", $"<opsa-mef>{Data}</opsa-mef>"));
        var both = _folder.Write(
            "both.xml", $"<opsa-mef {XInclude}>{Top}<xi:include href='data.xml' xpointer='xpointer(/opsa-mef/*)'/></opsa-mef>");

        Assert.All<string[]>([[tree, data], [data, tree], [both], [both, data]], files =>
            Assert.Equal(
                0.25, new ModelAnalysis(ModelFile.Open(files).ToModel(), Work.Unwatched).Hazards.Single().Probability(1)));
        Assert.Contains("'a' has no probability", Assert.Throws<InputException>(() => ModelFile.Read(tree)).Message);
    }

    [Fact]
    public void A_file_outside_the_models_folder_is_not_included()
    {
        var data = _folder.Write("data.xml", $"<opsa-mef>{Data}</opsa-mef>");
        Directory.CreateDirectory(_folder.PathOf("inner"));

        Assert.All([data, "../data.xml"], href =>
        {
            var tree = _folder.Write("inner/tree.xml", $"<opsa-mef {XInclude}>{Top}<xi:include href='{href}'/></opsa-mef>");
            Assert.Contains("in this file's folder", Assert.Throws<InputException>(() => ModelFile.Read(tree)).Message);
        });
    }

    private static string Group(string model, int lowest, double[] factors)
    {
        const string Members = "<basic-event name='a'/><basic-event name='b'/><basic-event name='c'/>";
        var levels = factors.Select((factor, n) => $"<factor level='{lowest + n}'>{Floats(factor)}</factor>");
        return $"""
            <opsa-mef><define-fault-tree name='t'>
              <define-gate name='top'><atleast min='2'>{Members}</atleast></define-gate>
            </define-fault-tree>
            <define-CCF-group name='g' model='{model}'>
              <members>{Members}</members><distribution>{Timed("exponential", 1e-4)}</distribution>
              <factors>{string.Concat(levels)}</factors>
            </define-CCF-group></opsa-mef>
            """;
    }
}
