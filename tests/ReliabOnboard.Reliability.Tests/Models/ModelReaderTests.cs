using ReliabOnboard.InputFiles;
using ReliabOnboard.Reliability.Exchange;

namespace ReliabOnboard.Reliability.Tests.Models;

public class ModelReaderTests
{
    private const string Valid = """
        parameters:
          wear: 0.5
        components:
          pump: 2
        events:
          - name: pump wears
            when: pump > 0
            rate: wear
            set: {pump: pump - 1}
        hazards:
          dry:
            when: pump == 0
        """;

    [Theory]
    [InlineData("1 + 2 * 3 - 4 - 5", -2)]
    [InlineData("7 / 2 / 2", 1.75)]
    [InlineData("2 - -3 * +2", 8)]
    [InlineData("1e-3+1E+1-.5", 9.501)]
    [InlineData("not 1 < 2 or 3 >= 3 and not false", 1)]
    [InlineData("atleast(2, 1 == 1, 1 != 1, 2 <= 2)", 1)]
    [InlineData("min(3, 2, 4) + max(1, 5) + floor(-1.5) + exp(0)", 6)]
    public void Expressions_follow_the_usual_rules(string text, double value) =>
        Close.To(value, ModelFile.Parse(Valid.Replace("0.5", $"\"{text}\"\n  x: 1")
            .Replace("rate: wear", "rate: x"), "m").Parameters[0].Value);

    [Fact]
    public void An_override_reaches_the_parameters_that_depend_on_it()
    {
        var text = Valid.Replace("wear: 0.5", "base: 1\n  wear: base / 4");

        Assert.Equal(2, ModelFile.Parse(text, "m", new Dictionary<string, double> { ["base"] = 8 }).Parameters[1].Value);
        Assert.Equal(
            "m: unknown parameter 'bsae'; did you mean 'base'?",
            Assert.Throws<InputException>(() =>
                ModelFile.Parse(text, "m", new Dictionary<string, double> { ["bsae"] = 8 })).Message);
    }

    [Theory]
    [InlineData("rate: wear", "rate: 2 * waer", "m:8:15: unknown name 'waer'; did you mean 'wear'?")]
    [InlineData("rate: wear", "rate: \"2 * waer\"", "m:8:16: unknown name 'waer'")]
    [InlineData("when: pump == 0", "when: pump == 0 or\n      pmup == 0", "m:13:7: unknown name 'pmup'; did you mean 'pump'?")]
    [InlineData("when: pump == 0", "when: >\n      pump == 0\n      or pmup == 0", "m:14:10: unknown name 'pmup'")]
    [InlineData("rate: wear", "rtae: wear", "m:8:5: unknown key 'rtae'; did you mean 'rate'?")]
    [InlineData("rate: wear", "rate: flor(wear)", "m:8:11: unknown function 'flor'; did you mean 'floor'?")]
    [InlineData("rate: wear", "rate: -wear", "m:8:11: the rate -0.5 is below 0")]
    [InlineData("rate: wear", "rate: 1 / (pump - 1)", "m:6:5: 'pump wears' has the rate Infinity when pump = 1")]
    [InlineData("wear: 0.5", "wear: 1e308", "a rate is 0, or from 1e-200 to 1e+50")]
    [InlineData("wear: 0.5", "wear: 1 / 0", "m:2:9: '1 / 0' is not a finite number")]
    [InlineData("pump == 0", "pump = 0", "m:12:16: expected an operator, found '='; compare with ==")]
    [InlineData("pump == 0", "0 < pump < 2", "m:12:20: comparisons do not chain")]
    [InlineData("pump == 0", "(pump == 0", "expected ')', found the end")]
    [InlineData("pump == 0", "pump == 0\n    severity: 11", "m:13:15: 11 is above the greatest allowed value, 10")]
    [InlineData("  dry:", "\tdry:", "m:11: not valid YAML: indent with spaces, not tabs")]
    [InlineData("  pump: 2", "  \"\\e[2J\": 2", "m:4:3: '\\x1B[2J' is not a name")]
    [InlineData("pump: 2", "pump: 1.5", "m:4:9: 1.5 is not a whole number")]
    [InlineData("pump: 2", "wear: 2", "m:4:3: 'wear' is already defined")]
    [InlineData("{pump: pump - 1}", "{wear: 1}", "m:9:11: 'wear' is a parameter")]
    [InlineData("pump - 1}", "pump / 4}", "'pump wears' sets pump to 0.5 when pump = 2")]
    [InlineData("pump - 1}", "pump * 1000}", "sets pump to 2000000000000 when pump = 2000000000")]
    [InlineData("pump > 0", "true", "sets pump to -1 when pump = 0; a component stops at 0")]
    [InlineData("set: {pump: pump - 1}", "outcomes: [{probability: 0.9, set: {pump: 0}}]", "probabilities sum to 0.9")]
    [InlineData("  dry:", "  ../dry:", "m:11:3: a hazard's name cannot hold /")]
    [InlineData("  dry:", "  \"\\e[2J\":", "m:11:3: a name must be one line of visible text")]
    [InlineData("events:", "parts: {fan: {copies: 2, rate: 1, fit: 3}}\nevents:", "give exactly one of 'rate', 'mtbf' and 'fit'")]
    [InlineData("events:", "parts: {fan: {copies: 2, rate: fan}}\nevents:", "'fan' has copies; name one, such as fan0")]
    [InlineData("events:", "parts: {fan: {copies: 1e9, rate: 1}}\nevents:", "above the greatest allowed value, 10000")]
    public void A_mistake_is_named_with_its_place(string right, string wrong, string message) =>
        Assert.Contains(message, Studies.Refusal(Valid.Replace(right, wrong)));

    [Theory]
    [InlineData("(", "nested deeper than 100 levels")]
    [InlineData("not ", "nested deeper than 100 levels")]
    [InlineData("pump + 1 - ", "more than 1000 operators deep")]
    public void A_bottomless_expression_is_refused(string repeated, string message) =>
        Assert.Contains(
            message, Studies.Refusal(Valid.Replace("pump == 0", string.Concat(Enumerable.Repeat(repeated, 50_000)) + "0")));

    [Fact]
    public void States_without_end_are_refused_naming_the_variable()
    {
        var message = Studies.Refusal("""
            components: {pump: 1}
            counters: {starts: 0}
            events: [{rate: 1, set: {pump: 1 - pump, starts: starts + pump}}]
            hazards: {dry: {when: pump == 0}}
            """);

        Assert.StartsWith(
            "m:2:12: the states of starts (0 to 1000000), pump (0 to 1) pass the limit of 2,000,000 states", message);
    }

    [Fact]
    public void Counters_may_be_negative_and_values_large()
    {
        var analysis = Studies.Of("""
            components: {a: 2000000000}
            counters: {n: 2}
            events: [{when: n > -3, rate: 1, set: {n: n - 1, a: a + 1}}]
            hazards: {h: {when: n == 1 and a == 2000000001}}
            """);

        Assert.Equal(6, analysis.States);
        Close.To(Math.Exp(-1), analysis.Hazards[0].Probability(1));
    }
}
