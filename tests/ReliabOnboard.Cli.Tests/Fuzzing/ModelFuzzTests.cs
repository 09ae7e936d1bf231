using System.Text.Json;
using ReliabOnboard.Cli.Models;
using ReliabOnboard.InputFiles;
using ReliabOnboard.Reliability;
using ReliabOnboard.Reliability.Analysis;
using ReliabOnboard.Reliability.Design;
using ReliabOnboard.Reliability.Exchange;
using ReliabOnboard.Reliability.SafetyCase;
using ReliabOnboard.Reports.SafetyCase;

namespace ReliabOnboard.Cli.Tests.Fuzzing;

public class ModelFuzzTests
{
    // A model that passes the limit of states is refused only once they have been found.
    private const long MaxAllocatedBytes = 4L << 30;

    private const string Events = """
        parameters: {wear: 1e-3, n: 2}
        parts:
          pump: {copies: n, rate: wear}
          fan: {mtbf: 900h, spares: 1}
        common_causes: {flood: {fails: [pump], fit: 100}}
        repairs: {shop: {parts: [fan], time: 8h, crews: 1, budget: 2}}
        components: {valve: 2}
        counters: {starts: 0}
        events:
          - when: valve > 0 and starts < 3
            rate: wear * (1 + starts)
            outcomes:
              - {probability: 0.5, set: {valve: valve - 1}}
              - {probability: 0.5, set: {starts: starts + 1}}
        hazards:
          dry: {when: "atleast(2, failed(pump) >= 1, fan == 0, valve == 0)", severity: 9}
          weak: {when: fan + valve / 2 < 1 and not pump0 == 0}
        scales: {rpn_limit: 50, matrix: {E: [low, low, low, low, high]}}
        safety_case: {assumptions: [None.], effects: {dry: It stops.}, items: {pump: {cost: 5}}}
        """;

    private const string Aircraft = """
        phases: {climb: 2min, cruise: 1h}
        parts:
          motor: {copies: 2, rate: 1e-3 * (1 + climb), wear_out: {shape: 2, scale: 80h, age: 10h}, coverage: 0.9}
          chute: {on_demand: 0.02, rate: 1e-4, test_interval: 50h, error_factor: 3}
          fade: {rate: 0.1, lasts: 10s}
        common_causes: {ice: {fails: motor, rate: 1e-3, lasts: 5min}}
        conditions: {falling: working(motor) == 0}
        hazards:
          crash: {when: falling and chute == 0, target: 1e-6}
          blind: {when: fade == 0 and climb, sail: 2}
        """;

    private const string Laws = """
        <opsa-mef><define-fault-tree name="t">
        <define-gate name="top"><or><iff><event name="a"/><not><event name="c.w"/></not></iff>
        <event name="p"/></or></define-gate>
        <define-component name="c" role="private"><define-basic-event name="w">
        <Weibull><float value="90"/><float value="2"/><int value="1"/><system-mission-time/></Weibull>
        </define-basic-event></define-component>
        <define-basic-event name="p"><periodic-test>
        <float value="0.01"/><float value="0.5"/><int value="8"/><int value="2"/><system-mission-time/>
        </periodic-test></define-basic-event></define-fault-tree>
        <define-CCF-group name="g" model="MGL"><members><basic-event name="a"/><basic-event name="b"/></members>
        <distribution><GLM><float value="0.1"/><float value="0.01"/><int value="1"/><system-mission-time/></GLM></distribution>
        <factor level="2"><beta-deviate><int value="1"/><int value="9"/></beta-deviate></factor></define-CCF-group></opsa-mef>
        """;

    private const string Tree = """
        <opsa-mef><define-fault-tree name="t">
        <define-gate name="top"><or><gate name="vote"/><and><event name="a"/><not><event name="c"/></not></and></or></define-gate>
        <define-gate name="vote"><atleast min="2"><event name="a"/><gate name="odd"/><event name="c"/></atleast></define-gate>
        <define-gate name="odd"><xor><event name="b"/><house-event name="h"/></xor></define-gate>
        </define-fault-tree><model-data>
        <define-basic-event name="a"><float value="0.1"/></define-basic-event>
        <define-basic-event name="b"><exponential><parameter name="p"/><int value="10"/></exponential></define-basic-event>
        <define-basic-event name="c"><exponential><parameter name="p"/><system-mission-time/></exponential></define-basic-event>
        <define-house-event name="h"><constant value="false"/></define-house-event>
        <define-parameter name="p" unit="hours-1"><float value="0.05"/></define-parameter>
        </model-data></opsa-mef>
        """;

    private static readonly double[] Hours = [0, 1e-9, 0.25, 0.25, 20, 20, 1e5, 1e20, 1e300];

    [Fact]
    public void A_damaged_model_is_analysed_or_refused()
    {
        string[] models =
            [Events, Events, Texts.Shipped("config/models/computing.yaml"), Texts.Shipped("config/models/navigation.yaml")];
        new Fuzz("model", cases: 200) { MaxAllocatedBytes = MaxAllocatedBytes }.Run(
            random => Texts.Damage(random, random.Pick(models), " and ", " or ", "not ", "failed(", "exp(", "/", "*", "copies"),
            Analyse);
    }

    [Fact]
    public void A_damaged_tree_is_analysed_or_refused() => new Fuzz("open-psa", cases: 200).Run(
        random => Texts.Damage(random, Tree, "<and>", "</or>", "top", "&x;", "<!DOCTYPE a [<!ENTITY x 'y'>]>", "<![CDATA["),
        Analyse);

    [Fact]
    public void A_damaged_model_whose_rates_change_with_time_is_analysed_or_refused() =>
        new Fuzz("timed", cases: 60) { MaxAllocatedBytes = MaxAllocatedBytes }.Run(
            random => Texts.Damage(random, random.Pick([Aircraft, Laws]), "climb", "not ", "<system-mission-time/>"),
            text => Analyse(text, [.. Hours.Where(hours => hours <= 20)]));

    [Fact]
    public void A_damaged_study_is_computed_or_refused()
    {
        var study = Texts.Shipped("config/studies/avionics.yaml");
        new Fuzz("study", cases: 300).Run(random => Texts.Damage(random, study, "parallel", "series"), text =>
        {
            var system = new TestedSystemReader(new Dictionary<string, double>()).Read(YamlFile.Parse(text, "s"));
            AssertProbability(system.Readiness.Availability);
        });
    }

    private static void Analyse(string text) => Analyse(text, Hours);

    private static void Analyse(string text, double[] times)
    {
        var (model, hours) = (ModelFile.Parse(text, "m"), times[text.Sum(letter => letter) % times.Length]);
        var request = new AnalysisRequest(hours, new Dictionary<string, int>(), 20, null, LongRun: true, Importance: true);
        var result = AnalysisResult.Compute(model, request, Work.Unwatched);
        using var json = new MemoryStream();
        AnalysisJson.Write(result, json);
        foreach (var hazard in JsonElement.Parse(json.ToArray()).GetProperty("hazards").EnumerateArray())
        {
            var (holds, held) = (hazard.GetProperty("probability").GetDouble(), hazard.GetProperty("first_passage").GetDouble());
            AssertProbability(holds);
            AssertProbability(held);
            Assert.True(held >= (holds * (1 - 1e-6)) - 1e-30, $"it holds with {holds}, but has held with {held}");
        }

        // The writers take a hundred times longer, so they get only the models that are quick to solve.
        if (result.States < (hours < 1e5 ? 1000 : 50))
        {
            Assert.NotEmpty(new SafetyReport(new SafetyStudy(model, hours, [], Work.Unwatched), text, "").Files());
            var process = new ModelAnalysis(model, Work.Unwatched).Process;
            if (process.Processes.Any(group => group.ChangesWithTime))
            {
                return;
            }

            Assert.StartsWith("digraph", DotWriter.Write(process));
            if (model.Variables.All(variable => !variable.MayStartFailed))
            {
                Assert.Contains("ctmc", PrismWriter.Write(process));
            }
        }
    }

    private static void AssertProbability(double value) => Assert.True(value is >= 0 and <= 1 + 1e-12, $"{value}");
}
