using System.Diagnostics;
using System.Numerics;
using System.Text.Json;
using ReliabOnboard.Monitoring.Kinds;

namespace ReliabOnboard.Cli.Tests.Models;

public class AnalyzeTests
{
    private const string Computing = "config/models/computing-2oo3.yaml";
    private const string Reference = "tests/ReliabOnboard.Reliability.Tests/Reference/models";

    private static async Task<JsonElement> AnalyzeAsync(params string[] arguments)
    {
        var run = await Reliab.RunAsync(["analyze", "--json", .. arguments]);
        Assert.True(run.ExitCode == 0, run.Error);
        return run.JsonLines().Single();
    }

    [Fact]
    public async Task The_json_has_the_promised_fields()
    {
        var result = await AnalyzeAsync(Computing, "--time", "1200min");
        var hazard = result.GetProperty("hazards")[0];
        var likeliest = hazard.GetProperty("cut_sets")[0];

        Assert.Equal(20, result.GetProperty("time_hours").GetDouble());
        Assert.Equal(162, result.GetProperty("states").GetInt32());
        Assert.True(result.GetProperty("solve_seconds").GetDouble() > 0);
        Assert.True(result.GetProperty("illustrative_rates").GetBoolean());
        Assert.Equal("computing_lost", hazard.GetProperty("name").GetString());
        Assert.Equal(7.094807005e-6, hazard.GetProperty("probability").GetDouble(), 1e-15);
        Assert.Equal(7.094807005e-6, hazard.GetProperty("first_passage").GetDouble(), 1e-15);
        Assert.Equal("acceptable", hazard.GetProperty("level").GetString());
        Assert.Equal(5, hazard.GetProperty("cut_set_count").GetInt32());
        Assert.Equal("""["cpu1","cpu2"]""", likeliest.GetProperty("components").GetRawText());
        Assert.Equal(2.502112363e-6, likeliest.GetProperty("probability").GetDouble(), 1e-15);
        Assert.Equal(0.352, likeliest.GetProperty("share").GetDouble(), 3);
    }

    [Fact]
    public async Task A_start_state_keeps_the_cut_sets_and_makes_them_conditional()
    {
        var result =
            await AnalyzeAsync("--state", "cpu1=0", "--state", "cpu2=1", "--state", "power=1", Computing, "--time", "0.5h");
        var hazard = result.GetProperty("hazards")[0];

        Assert.Equal(36, result.GetProperty("states").GetInt32());
        Assert.Equal(5, hazard.GetProperty("cut_set_count").GetInt32());
        Assert.Equal(5.041570133e-3, hazard.GetProperty("cut_sets")[0].GetProperty("probability").GetDouble(), 1e-12);
    }

    [Fact]
    public async Task States_are_counted_exactly_however_many()
    {
        var result = await AnalyzeAsync($"{Reference}/triplex-bank.yaml", "--no-cut-sets");

        Assert.Equal($"{BigInteger.Pow(3, 120)}", result.GetProperty("states").GetRawText());
        Assert.False(result.GetProperty("hazards")[0].TryGetProperty("cut_sets", out _));
    }

    [Fact]
    public async Task Further_measures_come_when_asked_for()
    {
        var result =
            await AnalyzeAsync("config/models/five-modules.yaml", "--time", "30h", "--curve", "3", "--long-run", "--importance");
        var hazard = result.GetProperty("hazards")[0];
        var curve = hazard.GetProperty("curve");

        Assert.Equal([0, 10, 20, 30], curve.EnumerateArray().Select(point => point.GetProperty("time_hours").GetDouble()));
        Assert.Equal(0.5434813948, curve[3].GetProperty("first_passage").GetDouble(), 1e-10);
        Assert.Equal(37.0 / 243, hazard.GetProperty("steady_state").GetDouble(), 1e-12);
        Assert.Equal("m5", hazard.GetProperty("importance")[0].GetProperty("component").GetString());
        Assert.Equal("Infinity", hazard.GetProperty("importance")[0].GetProperty("risk_reduction_worth").GetString());
    }

    [Fact]
    public async Task A_hazard_that_needs_no_failure_gets_a_warning_and_its_probabilities()
    {
        var run = await Reliab.RunAsync("analyze", $"{Reference}/cluster.yaml", "--set", "n=16", "--time", "2000h", "--json");
        var hazard = run.JsonLines().Single().GetProperty("hazards")[0];

        Assert.Contains("below_minimum can hold with no component at 0", run.Error);
        Assert.Equal(0.001040951489, hazard.GetProperty("first_passage").GetDouble(), 1e-9);
        Assert.Empty(hazard.GetProperty("cut_sets").EnumerateArray());
    }

    [Fact]
    public async Task The_text_is_a_table_for_people()
    {
        var run = await Reliab.RunAsync("analyze", Computing, "--max-cut-sets", "2");

        Assert.Equal(
            """
            computing-2oo3 at 20 h: 162 states
            The failure rates are illustrative. Put in your own before relying on these figures.

            computing_lost: acceptable (severity 8)
              Holds at that time     7.095e-6
              Has held by then       7.095e-6
              Minimal cut sets       5, of which the likeliest 2 follow

              Probability  Share    Cut set
              2.502e-6      35.2 %  cpu1, cpu2
              1.700e-6      23.9 %  cpu2, cpu3

            """,
            run.Output);
    }

    [Theory]
    [InlineData("missing.yaml: no such file", "missing.yaml")]
    [InlineData("not a model", "tests/ReliabOnboard.Reliability.Tests/Reference/expected.json")]
    [InlineData("--time: '20' is not a time", Computing, "--time", "20")]
    [InlineData("--set: 'power_rate' is not NAME=NUMBER", Computing, "--set", "power_rate")]
    [InlineData("--state: cpu1=0.5 is not a whole number", Computing, "--state", "cpu1=0.5")]
    [InlineData("--curve: give a number from 1", Computing, "--curve", "0")]
    public async Task Bad_input_gets_one_message_and_status_2(string message, params string[] arguments)
    {
        var run = await Reliab.RunAsync(["analyze", .. arguments]);

        Assert.Equal((2, ""), (run.ExitCode, run.Output));
        Assert.Contains(message, Assert.Single(run.Error.TrimEnd().Split('\n')));
    }

    [Fact]
    public async Task A_long_run_shows_progress_and_stops_on_a_signal()
    {
        using var process =
            Process.Start(Reliab.StartInfo("analyze", $"{Reference}/cluster.yaml", "--set", "n=128", "--curve", "1000"))!;
        try
        {
            var progress = await process.StandardError.ReadLineAsync();

            // Ctrl-C takes the same path, but a process started in the background inherits an order to ignore it.
            using var kill = Process.Start("sh", ["-c", $"kill -TERM {process.Id}"]);
            await process.WaitForExitAsync().WaitAsync(TimeSpan.FromMinutes(1));

            Assert.Matches(@"^(finding|solving|drawing).*: [\d,]+.* \(\d+ s\)$", progress);
            Assert.InRange(process.ExitCode, 130, 143);
            Assert.Equal("", await process.StandardOutput.ReadToEndAsync());
        }
        finally
        {
            process.Kill();
        }
    }

    [Fact]
    public async Task A_converted_model_can_be_analysed_again()
    {
        using var folder = new TemporaryFolder();
        var converted = await Reliab.RunAsync("convert", Computing, "--to", "open-psa", "--time", "100h");

        var result = await AnalyzeAsync(folder.Write("tree.txt", converted.Output), "--time", "100h");

        Assert.Equal(1.703706686e-4, result.GetProperty("hazards")[0].GetProperty("probability").GetDouble(), 1e-13);
    }
}
