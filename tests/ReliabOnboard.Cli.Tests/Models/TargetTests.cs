namespace ReliabOnboard.Cli.Tests.Models;

public sealed class TargetTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(2, 0, "acceptable")]
    [InlineData(3, 1, "unacceptable")]
    public async Task Analyze_fails_when_a_target_is_missed_and_still_gives_its_figures(int sail, int exitCode, string level)
    {
        var model = _folder.Write("model.yaml", $$$"""
            parts: {esc: {rate: 4e-4, error_factor: 2}}
            hazards: {fall: {when: esc == 0, sail: {{{sail}}}}}
            """);

        var run = await Reliab.RunAsync("analyze", model, "--time", "30min", "--json");

        var hazard = run.JsonLines().Single().GetProperty("hazards")[0];
        Assert.Equal((exitCode, level), (run.ExitCode, hazard.GetProperty("level").GetString()));
        Assert.Equal(4e-4, hazard.GetProperty("per_hour").GetDouble(), 1e-15);
        Assert.Equal(1 - Math.Exp(-4e-4), hazard.GetProperty("first_passage_high").GetDouble(), 1e-15);
        Assert.Equal("esc", hazard.GetProperty("single_failures")[0].GetString());
        Assert.Equal(exitCode == 1,
            hazard.TryGetProperty("remedy", out var remedy) && remedy.GetProperty("factor").GetDouble() is >= 4 and <= 4.1);
    }

    [Fact]
    public async Task A_tree_has_cut_sets_without_its_events_file_and_probabilities_with_it()
    {
        var tree = _folder.Write("tree.xml", """
            <opsa-mef><define-fault-tree name="t"><define-gate name="top">
              <or><and><basic-event name="a"/><basic-event name="b"/></and><basic-event name="c"/></or>
            </define-gate></define-fault-tree></opsa-mef>
            """);
        var events = "abc".Select(name => $"<define-basic-event name='{name}'><float value='0.5'/></define-basic-event>");
        var data = _folder.Write("data.xml", $"<opsa-mef><model-data>{string.Concat(events)}</model-data></opsa-mef>");

        var (alone, both) =
            (await Reliab.RunAsync("analyze", tree, "--json"), await Reliab.RunAsync("analyze", tree, data, "--json"));

        Assert.Equal(0, alone.ExitCode);
        Assert.Contains("has only cut sets", alone.Error);
        Assert.Contains("\"probability\":null,\"first_passage\":null,\"level\":null,\"cut_set_count\":2", alone.Output);
        Assert.Contains("\"cut_sets\":[{\"components\":[\"c\"],\"probability\":null", alone.Output);
        Assert.Equal(0.625, both.JsonLines().Single().GetProperty("hazards")[0].GetProperty("probability").GetDouble());
    }
}
