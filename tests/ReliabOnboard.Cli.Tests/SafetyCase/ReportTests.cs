using System.Diagnostics;
using System.Globalization;
using System.Xml.Linq;

namespace ReliabOnboard.Cli.Tests.SafetyCase;

public sealed class ReportTests : IDisposable
{
    private const string Awkward = """
        name: <script>alert(1)</script>
        parts: {a: {rate: 0.1, spares: 1}, b: {rate: 0.1}, c: {rate: 0}}
        common_causes: {both: {fails: [a, b], rate: 0.01}}
        hazards:
          "=1+1 <b> #": {when: a == 0 and b == 0}
          degraded: {when: a < 2}
          never: {when: c == 0}
        safety_case: {items: {a: {detected_by: "@x", source: <img src=x>}}}
        """;

    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    private Task<RunResult> ReportAsync(string model, params string[] flags) =>
        Reliab.RunAsync(["report", model, "--out", _folder.PathOf("out"), .. flags]);

    private string Read(string file) => File.ReadAllText(_folder.PathOf($"out/{file}"));

    private string[][] Fmea() => [.. File.ReadLines(_folder.PathOf("out/fmea.csv")).Skip(1).Select(line => line.Split(','))];

    private async Task<XElement> ScramAsync(string hazard)
    {
        var output = _folder.PathOf("scram.xml");
        using var scram = Process.Start(
            "scram",
            ["--bdd", "--probability", "true", "--mission-time", "20", "-o", output, _folder.PathOf($"out/{hazard}.xml")]);
        await scram.WaitForExitAsync();
        Assert.Equal(0, scram.ExitCode);
        return XDocument.Load(output).Descendants("sum-of-products").Single();
    }

    [Theory]
    [InlineData("flight", 8)]
    [InlineData("navigation", 1)]
    public async Task Scram_finds_the_reported_cut_sets_and_probability_in_each_tree(string model, int count)
    {
        // Coverage makes units depend on each other, which a tree cannot hold exactly.
        string[] covered = model == "flight" ? ["gyro", "accel", "baro", "gnss", "battery"] : [];
        var run = await ReportAsync(
            $"config/models/{model}.yaml", ["--time", "20h", "--json", .. covered.Select(part => $"--set={part}_coverage=1")]);

        Assert.Equal(0, run.ExitCode);
        var hazards = run.JsonLines().Single().GetProperty("hazards").EnumerateArray().ToList();
        Assert.Equal((count, 2 * count + 2), (hazards.Count, Directory.GetFiles(_folder.PathOf("out")).Length));
        foreach (var hazard in hazards)
        {
            var name = hazard.GetProperty("name").GetString()!;
            var result = await ScramAsync(name);
            Assert.Equal(1, (double)result.Attribute("probability")! / hazard.GetProperty("first_passage").GetDouble(), 1e-5);
            Assert.Equal(
                Fmea().Where(row => row[0] == name).Select(row => string.Join(' ', row[1].Split(' ').Order())).Order(),
                result.Elements().Select(
                    set => string.Join(' ', set.Elements().Attributes("name").Select(id => id.Value).Order())).Order());
            Assert.Contains(name, XDocument.Parse(Read($"{name}.svg")).Root!.Value);
        }

        Assert.Contains("The failure rates are illustrative", Read("index.html"));
    }

    [Fact]
    public async Task Awkward_names_stay_text_and_every_hazard_gets_a_tree_that_Scram_accepts()
    {
        var run = await ReportAsync(_folder.Write("model.yaml", Awkward));

        Assert.Equal(0, run.ExitCode);
        var page = XDocument.Parse(Read("index.html"));
        Assert.DoesNotContain(page.Descendants(), element => element.Name.LocalName is "script" or "img" or "b" or "link");
        Assert.Equal("Safety case: <script>alert(1)</script>", page.Descendants("h1").Single().Value);
        Assert.All(
            page.Descendants().Attributes("href").Where(link => link.Value[0] != '#'),
            link => Assert.NotEmpty(Read(Uri.UnescapeDataString(link.Value))));
        Assert.Equal(["'=1+1 <b> #", "'@x"], Fmea()[0].Where(cell => cell is ['\'' or '=' or '@', ..]));
        Assert.Contains("degraded can hold with no component at 0", run.Error);
        Assert.Equal(2, (await ScramAsync("=1+1 <b> #")).Elements().Count());
        Assert.Equal(0, (double)(await ScramAsync("never")).Attribute("probability")!);
        Assert.Equal(1 - Math.Exp(-0.11 * 20), (double)(await ScramAsync("degraded")).Attribute("probability")!, 1e-5);
    }

    [Fact]
    public async Task A_tree_that_only_approximates_says_by_how_much_wherever_it_stands()
    {
        var run = await ReportAsync(_folder.Write("model.yaml", """
            parts: {a: {rate: 0.05 * (3 - working(b))}, b: {rate: 0.05}}
            hazards: {h: {when: a == 0 or b == 0}}
            """));

        Assert.All(
            [run.Error, Read("h.xml"), Read("index.html")], text => Assert.Matches(@"static tree gives .* [\d.]+ % ", text));
    }

    [Fact]
    public async Task The_report_opens_with_each_hazard_against_its_target_and_the_change_that_closes_the_gap()
    {
        await ReportAsync("config/models/hexacopter.yaml", "--set", "sail=4");

        var tables = XDocument.Parse(Read("index.html")).Descendants("table").Select(table => table.Value).ToList();
        Assert.Matches(@"control_lost.*5\.19\de-5.*1e-5.\(SAIL.4\).*autopilot.*power_bus.*unacceptable.*free_fall", tables[0]);
        Assert.Matches(@"control_lost.*above.*autopilot, power_bus, battery_switchover", tables[1]);
        Assert.Contains("secondary sources", Read("index.html"));
    }

    [Theory]
    [InlineData("15min", 0)]
    [InlineData("20h", 1)]
    public async Task A_risk_above_the_limit_fails_the_run_and_still_writes_the_report(string time, int exitCode)
    {
        var run = await ReportAsync("config/models/flight.yaml", "--time", time, "--max-risk", "acceptable");

        Assert.Equal(exitCode, run.ExitCode);
        Assert.Equal(exitCode == 1, run.Error.Contains("link_lost is high", StringComparison.Ordinal));
        Assert.Equal(exitCode == 1, Read("index.html").Contains("link_lost (high)", StringComparison.Ordinal));
    }

    [Fact]
    public async Task A_campaign_sets_the_detection_ranks_of_the_sensors_that_it_tried()
    {
        var campaign = await Reliab.RunAsync(
            "campaign", "--fault", "baro bias 1Pa", "--trials", "2", "--healthy", "0", "--within", "2s", "--json");
        var file = _folder.Write("campaign.json", campaign.Output);

        await ReportAsync("config/models/flight.yaml", "--campaign", file);
        var unrelated = await ReportAsync("config/models/computing.yaml", "--campaign", file);

        var row = Fmea().Single(cells => cells is ["altitude_lost", "baro0 baro1 baro2", ..]);
        Assert.Equal((10, "campaign"), (int.Parse(row[7], CultureInfo.InvariantCulture), row[13]));
        Assert.Contains("0, measured in the fault campaign", Read("index.html"));
        Assert.Equal(2, unrelated.ExitCode);
    }

    [Fact]
    public async Task An_exported_tree_never_replaces_the_model()
    {
        await ReportAsync("config/models/computing.yaml");
        var before = Read("computing_lost.xml");

        var run = await ReportAsync(_folder.PathOf("out/computing_lost.xml"), "--time", "1h");

        Assert.Equal((2, before), (run.ExitCode, Read("computing_lost.xml")));
        Assert.Contains("would replace the input", run.Error);
    }
}
