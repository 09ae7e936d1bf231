using ReliabOnboard.Reliability.Analysis;
using ReliabOnboard.Reliability.Exchange;
using ReliabOnboard.Reliability.Live;

namespace ReliabOnboard.Reliability.Tests.Exchange;

public class OpenPsaReaderTests
{
    private const string A = "<basic-event name='a'/>", B = "<event name='b'/>", C = "<basic-event name='c'/>";

    private static readonly double Worn = Close.FailedBy(0.05 * 2);

    public static TheoryData<string, double, string> Gates => new()
    {
        { $"<and>{A}{B}</and>", 0.02, "a+b" },
        { $"<or>{A}{B}</or>", 0.28, "a b" },
        { $"<and>{A}<nand>{A}{B}</nand></and>", 0.08, "a" },
        { $"<and>{A}<nor>{B}<house-event name='winter'/></nor></and>", 0.08, "a" },
        { $"<and>{A}<iff>{A}{B}</iff></and>", 0.02, "a+b" },
        { $"<and>{A}<imply>{A}{B}</imply></and>", 0.02, "a+b" },
        { $"<cardinality min='1' max='1'>{A}{B}</cardinality>", 0.26, "a b" },
        { $"<xor>{A}{B}</xor>", 0.26, "a b" },
        { $"<and>{A}<not>{B}</not></and>", 0.08, "a" },
        { $"<atleast min='2'>{A}{B}{C}</atleast>", 0.02 + (0.26 * Worn), "a+b a+c b+c" },
        { $"<or>{A}<and>{B}<house-event name='winter'/></and></or>", 0.1, "a" },
        { "<basic-event name='d'/>", Close.FailedBy(0.5), "d" },
    };

    private static string Tree(string formula) => $"""
        <?xml version="1.0"?>
        <!DOCTYPE opsa-mef>
        <opsa-mef><define-fault-tree name="t">
        <define-gate name="top"><label>The top</label>{formula}</define-gate>
        </define-fault-tree><model-data>
        <define-basic-event name="a"><float value="0.1"/></define-basic-event>
        <define-basic-event name="b"><parameter name="p"/></define-basic-event>
        <define-basic-event name="c">
          <exponential><parameter name="wear"/><system-mission-time/></exponential></define-basic-event>
        <define-basic-event name="d"><exponential><parameter name="wear"/><int value="10"/></exponential></define-basic-event>
        <define-house-event name="winter"><constant value="false"/></define-house-event>
        <define-parameter name="p"><float value="0.2"/></define-parameter>
        <define-parameter name="wear" unit="hours-1"><float value="0.05"/></define-parameter>
        </model-data></opsa-mef>
        """;

    [Theory]
    [MemberData(nameof(Gates))]
    public void Each_construct_gives_its_probability_and_cut_sets(string formula, double probability, string cutSets)
    {
        var analysis = Studies.Of(Tree(formula));

        Close.To(probability, analysis.Hazards.Single().Probability(2));
        Close.To(probability, analysis.Hazards.Single().FirstPassage(2).Happened);
        Assert.Equal(cutSets.Split(' '), Studies.CutSetsOf(analysis));
    }

    [Fact]
    public void First_passage_counts_a_hazard_that_a_later_failure_ends()
    {
        var hazard = Studies.HazardOf(Tree($"<and>{A}<not>{C}</not></and>"));

        Close.To(0.1 * (1 - Worn), hazard.Probability(2));
        Close.To(0.1, hazard.FirstPassage(2).Happened);
    }

    [Fact]
    public void Parameters_and_house_events_can_be_set()
    {
        var overrides = new Dictionary<string, double> { ["winter"] = 1, ["p"] = 0.5 };
        var model = ModelFile.Parse(Tree($"<and>{B}<house-event name='winter'/></and>"), "m", overrides);

        Assert.Equal(0.5, new ModelAnalysis(model, Work.Unwatched).Hazards[0].Probability(1));
    }

    [Fact]
    public void A_tree_flies_as_the_live_model()
    {
        var live = new LiveModel(ModelFile.Parse(Tree($"<and>{A}{C}</and>"), "m"));

        live.Update([1, 1, 1, 1], 2);
        Assert.False(live.Hazards[0].Risk().Holds);
        Close.To(0.1 * Worn, live.Hazards[0].Risk().Probability);

        live.Update([0, 1, 1, 1], 2);
        Close.To(Worn, live.Hazards[0].Risk().Probability);
        Assert.Equal([0, 2], live.Hazards[0].LostMargins(5).Single());
    }

    [Theory]
    [InlineData(A, $"<before>{A}{B}</before>", "m:4:48: <before> is not supported")]
    [InlineData(A, "<basic-event name='aa'/>", "m:4:48: unknown basic-event 'aa'; did you mean 'a'?")]
    [InlineData(A, "<gate name='a'/>", "'a' is not a gate")]
    [InlineData(A, $"<or>{A}<gate name='top'/></or>", "the gate 'top' is its own input")]
    [InlineData(A, $"<atleast min='3'>{A}{B}</atleast>", "'min' must be a whole number from 0 to 2")]
    [InlineData(A, "<or>", "m:4:53: not valid XML")]
    [InlineData("<float value=\"0.1\"/>", "<Weibull/>", "<Weibull> takes a scale")]
    [InlineData("<float value=\"0.2\"/>", "<parameter name='p'/>", "'p' is defined by itself")]
    [InlineData("0.1", "1.5", "the probability of 'a' must lie from 0 to 1")]
    [InlineData("0.1", "0.1%", "'0.1%' is not a number")]
    [InlineData("hours-1", "years-1", "the unit 'years-1' is not supported")]
    [InlineData("<model-data>", "<define-CCF-group name='g'/><model-data>", "<define-CCF-group> needs <members>")]
    [InlineData("<model-data>", "<define-event-tree name='e'/><model-data>", "<define-event-tree> is not supported")]
    [InlineData("<model-data>", "<define-substitution/><model-data>", "<define-substitution> is not supported")]
    [InlineData("name=\"b\"", "name=\"a\"", "'a' is already defined, at line 6")]
    public void Anything_else_is_refused_by_name(string right, string wrong, string message) =>
        Assert.Contains(message, Studies.Refusal(Tree(A).Replace(right, wrong)));

    [Theory]
    [InlineData(900, null)]
    [InlineData(5000, "more than 1000 gates deep")]
    public void Gates_may_be_shared_and_deep_up_to_a_limit(int depth, string? message)
    {
        var gates = Enumerable.Range(0, depth).Select(n =>
            $"<define-gate name='g{n}'><and><gate name='g{n + 1}'/><gate name='g{n + 1}'/></and></define-gate>");
        var tree = Tree("<gate name='g0'/>")
            .Replace(
                "</define-fault-tree>",
                $"{string.Concat(gates)}<define-gate name='g{depth}'>{A}</define-gate></define-fault-tree>");

        if (message is null)
        {
            Assert.Equal(0.1, Studies.HazardOf(tree).Probability(1));
        }
        else
        {
            Assert.Contains(message, Studies.Refusal(tree));
        }
    }
}
