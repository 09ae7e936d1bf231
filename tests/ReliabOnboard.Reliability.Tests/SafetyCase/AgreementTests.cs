using ReliabOnboard.Reliability.Exchange;
using ReliabOnboard.Reliability.SafetyCase;
using ReliabOnboard.Reliability.Scales;
using ReliabOnboard.Reliability.Tests.Properties;

namespace ReliabOnboard.Reliability.Tests.SafetyCase;

/// <summary>Rows, trees and advice must lead to the same decision as the hazard's own figure.</summary>
public class AgreementTests
{
    private const double Hours = 0.5;

    private static SafetyStudy Study(string model) => new(ModelFile.Parse(model, "m"), Hours, [], Work.Unwatched);

    private static OpenPsaExport Export(SafetyStudy study) =>
        OpenPsaWriter.Write(study.Analysis, study.Hazards[0].Hazard, study.StaticTreeOf(study.Hazards[0]), Hours);

    private static double ByScram(SafetyStudy study) => Scram.SolveText(Hours, Export(study).Xml).Single().Value.Probability;

    [Fact]
    public void A_common_cause_is_a_cut_set_a_row_a_single_failure_and_the_thing_to_improve()
    {
        var study = Study("""
            parts: {gnss: {copies: 2, rate: 1e-4}}
            common_causes: {jamming: {fails: gnss, rate: 1e-3}}
            hazards: {h: {when: working(gnss) == 0}}
            safety_case: {items: {jamming: {detection_chance: 0.99}}, ranks: [{cut_set: jamming, severity: 3}]}
            """);
        var (jammed, both) = (Close.FailedBy(5e-4), Math.Pow(Close.FailedBy(5e-5), 2));
        var (hazard, priority) = (study.Hazards[0], Priority.Of(study)[0]);

        Assert.Equal(["jamming", "gnss0, gnss1"], hazard.Fmea.Select(row => row.CutSet.Name));
        Close.To(jammed, hazard.Fmea[0].CutSet.Probability);
        Close.To(both, hazard.Fmea[1].CutSet.Probability);
        Assert.Equal((3, 1), (hazard.Fmea[0].Severity.Value, hazard.Fmea[0].Detection.Value));
        Assert.Equal(["jamming"], priority.Components);
        Assert.Equal(["jamming"], priority.SingleFailures);
        Assert.Equal("jamming OR (gnss0 AND gnss1)", study.TreeOf(hazard).Formula());
        Close.To(jammed + both - (jammed * both), ByScram(study), Scram.Tolerance);
    }

    [Fact]
    public void A_failure_that_is_soon_repaired_has_its_hazards_verdict_in_its_row_and_its_tree()
    {
        var study = Study("""
            parts: {a: {rate: 0.2}, b: {rate: 0.004}}
            repairs: {reset: {parts: a, time: 10s}}
            hazards: {h: {when: a == 0 or b == 0, severity: 8}}
            """);
        var row = study.Fmea[0];

        Close.To(Close.FailedBy(0.1), row.CutSet.Probability);
        Assert.Equal(("a", RiskLevel.Unacceptable, true), (row.CutSet.Name, row.Level, row.NeedsAction));
        Assert.Equal(["a"], Priority.Of(study)[0].Components);
        Close.To(Close.FailedBy(0.102), ByScram(study), Scram.Tolerance);
        Assert.Empty(Export(study).Caveats);
    }

    [Fact]
    public void Outages_that_must_overlap_are_one_event_in_the_tree()
    {
        var study = Study("{parts: {u: {copies: 2, rate: 0.2, lasts: 10s}}, hazards: {h: {when: working(u) == 0}}}");

        // Either goes out, and the other follows within its ten seconds.
        Close.To(2 * 0.2 * Hours * 0.2 / 360, study.Fmea.Single().CutSet.Probability, 0.01);
        Close.To(study.Hazards[0].FirstPassage.Happened, ByScram(study), Scram.Tolerance);
    }

    [Fact]
    public void An_ordered_failure_says_that_a_cut_set_ignores_order_and_its_row_does_not_exceed_it()
    {
        var study = Study("""
            components: {a: 1, b: 1}
            counters: {in_order: 0}
            events:
              - {when: a == 1, rate: 0.1, set: {a: 0}}
              - {when: b == 1, rate: 0.1, set: {b: 0, in_order: a == 0}}
            hazards: {h: {when: in_order == 1}}
            """);

        Close.To(Math.Pow(Close.FailedBy(0.05), 2) / 2, study.Fmea.Single().CutSet.Probability);
        Assert.Contains("a cut set ignores the order", study.Caveats().Single());
    }

    [Fact]
    public void Rows_that_are_each_acceptable_need_action_if_together_they_are_not()
    {
        var study = Study("""
            parts: {u: {copies: 3, rate: 1.5e-3}, small: {rate: 1e-5}}
            hazards: {h: {when: "failed(u, small) > 0", severity: 8}}
            scales: {rpn_limit: 1000}
            """);

        Assert.Equal(RiskLevel.High, study.Hazards[0].Level);
        Assert.All(
            study.Fmea, row => Assert.Equal((RiskLevel.Acceptable, row.CutSet.Name != "small"), (row.Level, row.NeedsAction)));
    }

    [Fact]
    public void With_targets_only_the_rows_of_a_hazard_that_misses_need_action_and_they_come_first()
    {
        var study = Study("""
            parts: {a: {rate: 1e-6}, b: {rate: 1e-4}}
            hazards: {met: {when: a == 0, severity: 10, target: 1e-5}, missed: {when: b == 0, severity: 2, target: 1e-5}}
            """);

        Assert.Equal([("b", true), ("a", false)], study.Fmea.Select(row => (row.CutSet.Name, row.NeedsAction)));
    }

    [Fact]
    public void Single_failures_are_one_step_from_the_start_whatever_the_cut_sets()
    {
        var study = Study("""
            parts: {pack: {rate: 1, spares: 1}, chute: {on_demand: 0.1}}
            components: {a: 1, b: 1}
            events: [{name: short circuit, when: a == 1, rate: 1, set: {a: 0, b: 0}}]
            hazards: {h: {when: pack == 0 or chute == 0 or a + b == 0}}
            """);

        Assert.Equal(["chute", "short circuit"], Priority.Of(study)[0].SingleFailures);
    }

    [Theory]
    [InlineData("a == 0 or b == 0", "a", 2.0)] // 9e-4 + 1e-4 must become 5.5e-4
    [InlineData("a == 0 or b == 0 or c == 0", "a c", 4.0)]
    public void The_remedy_is_the_least_change_that_meets_the_target(string when, string components, double factor)
    {
        var remedy = Priority.Of(Study($$$"""
            parts: {a: {rate: 9e-4}, b: {rate: 1e-4}, c: {rate: 9e-4}}
            hazards: {h: {when: {{{when}}}, target: 5.5e-4}}
            """))[0].Remedy!;

        Assert.Equal(components.Split(' '), remedy.Components.Order());
        Assert.InRange(remedy.Factor, factor, factor + 0.1);
    }

    [Fact]
    public void Scram_finds_the_hazards_probability_in_the_tree_of_a_random_model_or_the_tree_says_what_it_finds()
    {
        var studies = Enumerable.Range(0, 150).Select(seed => Study(new RandomModel(seed).WithCommonCause().Yaml)).ToList();
        var exports = studies.ConvertAll(Export);

        // One run for all, so each model gets names of its own.
        var trees = exports.Select((export, index) => System.Text.RegularExpressions.Regex.Replace(
            export.Xml[(export.Xml.IndexOf("<opsa-mef>", StringComparison.Ordinal) + 10)..].Replace("</opsa-mef>", ""),
            "(?<=<(?:define-[a-z-]+|gate|basic-event) name=\")", $"m{index}_"));
        var found = Scram.SolveText(Hours, $"<opsa-mef>{string.Concat(trees)}</opsa-mef>");

        Assert.InRange(exports.Count(export => export.Caveats.Count == 0), 30, 130);
        Assert.All(studies, (study, index) =>
        {
            var (solved, tree) = (found[$"m{index}_h"].Probability, study.StaticTreeOf(study.Hazards[0]));
            var stated = exports[index].Caveats.Count == 0 ? study.Hazards[0].FirstPassage.Happened : tree.Probability;
            Close.To(stated, solved, Scram.Tolerance);
            Assert.All(exports[index].Caveats, caveat => Assert.Contains($"gives {Figures.Of(stated)} where", caveat));
            Assert.All(study.Fmea, row => Assert.InRange(row.Level, RiskLevel.Low, study.Hazards[0].Level));
        });
    }
}
