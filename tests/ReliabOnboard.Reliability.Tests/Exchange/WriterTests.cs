using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using ReliabOnboard.InputFiles;
using ReliabOnboard.Reliability.Analysis;
using ReliabOnboard.Reliability.Exchange;

namespace ReliabOnboard.Reliability.Tests.Exchange;

public class WriterTests
{
    private const double Hours = 20;

    private const string Awkward = """
        parts: {a: {rate: 0.01}, gate1: {rate: 0.02}, c: {rate: 0.03}}
        hazards:
          "2 <of> 3": {when: "atleast(2, a == 0, a == 0, gate1 == 0) or atleast(2, c == 0, gate1 == 0)"}
          a: {when: a == 0 or a == 0}
          either: {when: (a == 0) != (c == 0)}
        """;

    private const string Many =
        "{parts: {u: {copies: 11, rate: 1}}, hazards: {one: {when: u0 == 0}, all: {when: working(u) == 0}}}";

    private static ModelAnalysis Study(string model) => Studies.Of(model switch
    {
        nameof(Awkward) => Awkward,
        nameof(Many) => Many,
        _ => File.ReadAllText(Repository.PathOf($"config/models/{model}.yaml")),
    });

    private static OpenPsaExport Export(ModelAnalysis analysis) => OpenPsaWriter.Write(analysis, analysis.Hazards, Hours);

    [Theory]
    [InlineData("computing-2oo3")]
    [InlineData("navigation")]
    [InlineData("five-modules")]
    [InlineData(nameof(Awkward))]
    public async Task Scram_and_our_own_reader_find_our_figures_in_an_export(string model)
    {
        using var folder = new TemporaryFolder();
        var analysis = Study(model);
        var export = Export(analysis);
        var input = folder.Write("in.xml", export.Xml);

        using var scram = Process.Start(
            "scram", ["--bdd", "--probability", "true", "--mission-time", $"{Hours}", "-o", folder.PathOf("out.xml"), input]);
        await scram.WaitForExitAsync();

        Assert.Empty(export.Caveats);
        Assert.Equal(0, scram.ExitCode);
        var (results, reread) = (XDocument.Load(folder.PathOf("out.xml")).Descendants("sum-of-products"), Studies.Of(export.Xml));
        Assert.Equal(analysis.Model.Illustrative, reread.Model.Illustrative);
        Assert.All(analysis.Hazards, (hazard, index) =>
        {
            var result = results.Single(sum => (string?)sum.Attribute("name") == reread.Model.Hazards[index].Name);
            var products = result.Elements("product").Select(product =>
                string.Join('+', product.Elements("basic-event").Select(member => (string?)member.Attribute("name")).Order()));

            Close.To(
                hazard.Probability(Hours), double.Parse(result.Attribute("probability")!.Value, CultureInfo.InvariantCulture),
                1e-5);
            Close.To(hazard.Probability(Hours), reread.Hazards[index].Probability(Hours));
            Assert.Equal(Studies.CutSetsOf(analysis, index), products.Order());
            Assert.Equal(hazard.Hazard.Severity, reread.Model.Hazards[index].Severity);
        });
    }

    [Fact]
    public void A_static_tree_says_when_it_only_approximates()
    {
        var dependent = Export(Study("five-modules-limited-repair"));
        var degraded =
            Export(Studies.Of("{parts: {a: {rate: 0.1, spares: 1}, b: {rate: 0.1}}, hazards: {h: {when: a < 2 and b == 0}}}"));

        Assert.StartsWith("system_down: its static tree gives", dependent.Caveats.Single());
        Assert.Contains("<label>Approximate:", dependent.Xml);

        // The tree has b alone, 1 − exp(−2), and the hazard needs a to have failed once too.
        Assert.StartsWith("h: its static tree gives 0.8647 where the hazard has 0.7476, 15.7 % more", degraded.Caveats.Single());
    }

    [Fact]
    public void A_hazard_that_needs_no_failure_has_no_tree() => Assert.Contains(
        "so it has no fault tree",
        Assert.Throws<InputException>(() =>
            Export(Studies.Of("{parts: {a: {rate: 1, spares: 1}}, hazards: {h: {when: a < 2}}}"))).Message);

    [Fact]
    public void Prism_gets_ranges_types_and_names_that_it_accepts()
    {
        var text = PrismWriter.Write(Studies.Of("""
            components: {filter: 4}
            events: [{when: filter > 1, rate: exp(filter) * (filter == 4), set: {filter: filter / 2}}]
            hazards: {slow: {when: "atleast(filter, filter < 3, not filter)"}}
            """).Process);

        Assert.Contains("  filter_ : [2..4] init 4;\n", text);
        const string Rate = "(pow(2.718281828459045, filter_) * ((filter_ = 4) ? 1 : 0))";
        Assert.Contains(
            $"[] ((filter_ > 1) & ({Rate} > 0)) -> {Rate} : (filter_' = floor(min(4, max(2, (filter_ / 2)))));",
            text);
        Assert.Contains("label \"slow\" = (((filter_ < 3) ? 1 : 0) + ((!(filter_ != 0)) ? 1 : 0) >= filter_);", text);
    }

    [Theory]
    [InlineData("five-modules", 32, 160, 11)]
    [InlineData(nameof(Many), 11 * 2, 11, 1)]
    public void The_state_graph_is_drawn_whole_or_group_by_group(string model, int states, int transitions, int inHazard)
    {
        var lines = DotWriter.Write(Study(model).Process).Split('\n');

        Assert.Equal(states, lines.Count(line => Regex.IsMatch(line, @"^  g\d+s\d+ \[")));
        Assert.Equal(transitions, lines.Count(line => line.Contains(" -> ", StringComparison.Ordinal)));
        Assert.Equal(inHazard, lines.Count(line => line.Contains("fillcolor", StringComparison.Ordinal)));
    }
}
