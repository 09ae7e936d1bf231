using System.Text.Json;

namespace ReliabOnboard.Cli.Tests.Models;

/// <summary>Faults that users of other analysers have reported, each named after its report on GitHub.</summary>
public sealed class ReportedModelTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task Scram_285_a_tree_with_82_billion_cut_sets_gives_their_count_and_its_probability()
    {
        // A cut set is one event out of each gate.
        int[] widths = [82, 10, 10, 10, 10, 10, 10, 10, 10, 10];
        var events = widths.Select((width, gate) => Enumerable.Range(0, width).Select(unit => $"e{gate}_{unit}")).ToList();
        var gates = events.Select(names => $"<or>{string.Concat(names.Select(name => $"<basic-event name='{name}'/>"))}</or>");
        var chances = events.SelectMany(names => names)
            .Select(name => $"<define-basic-event name='{name}'><float value='0.01'/></define-basic-event>");

        var hazard = await HazardAsync(_folder.Write("tree.xml", $"""
            <opsa-mef><define-fault-tree name='wide'>
              <define-gate name='top'><and>{string.Concat(gates)}</and></define-gate>{string.Concat(chances)}
            </define-fault-tree></opsa-mef>
            """));

        var expected = widths.Aggregate(1.0, (product, width) => product * (1 - Math.Pow(0.99, width)));
        Assert.Equal(1, hazard.GetProperty("probability").GetDouble() / expected, 1e-12);
        Assert.Equal(82_000_000_000, hazard.GetProperty("cut_set_count").GetInt64());
        Assert.Equal(1000, hazard.GetProperty("cut_sets").GetArrayLength());
    }

    [Theory]
    [InlineData("2147483646", "n + 1", "a=1", "model.yaml:3:10: 'count' sets n to 2147483648")]
    [InlineData("65536", "n * n", "a=1", "model.yaml:3:10: 'count' sets n to 4294967296")]
    [InlineData("3000000000", "n", "a=1", "model.yaml:2:15: 3000000000 is above the greatest allowed value")]
    [InlineData("0", "1", "a=4294967296", "a=4294967296 is not a whole number up to")]
    [InlineData("0", "1", "a=2", "a=2 is outside the model")]
    public async Task Prism_92_and_storm_744_an_overflow_or_a_start_outside_the_model_is_one_clear_error(
        string initial, string next, string state, string message)
    {
        var model = _folder.Write("model.yaml", $$$"""
            components: {a: 1}
            counters: {n: {{{initial}}}}
            events: [{name: count, when: a == 1, rate: 1, set: {n: {{{next}}}}}]
            hazards: {wrapped: {when: n < 0}}
            """);

        var run = await Reliab.RunAsync("analyze", model, "--state", state);

        Assert.Equal((2, ""), (run.ExitCode, run.Output));
        Assert.Contains(message, Assert.Single(run.Error.TrimEnd().Split('\n')));
    }

    [Theory]
    [InlineData("power=1", 0)]
    [InlineData("power=0", 1)]
    public async Task Storm_748_time_0_is_answered_from_the_start_state(string state, double expected)
    {
        var hazard = await HazardAsync("config/models/computing.yaml", "--time", "0s", "--state", state);

        Assert.Equal(expected, hazard.GetProperty("probability").GetDouble());
        Assert.Equal(expected, hazard.GetProperty("first_passage").GetDouble());
    }

    private static async Task<JsonElement> HazardAsync(params string[] arguments)
    {
        var run = await Reliab.RunAsync(["analyze", "--json", .. arguments]);
        Assert.True(run.ExitCode == 0, run.Error);
        return run.JsonLines().Single().GetProperty("hazards")[0];
    }
}
