using System.Text;

namespace ReliabOnboard.Cli.Tests.Flight;

public sealed class CheckCommandTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task Check_accepts_the_shipped_configuration()
    {
        var run = await Reliab.RunAsync("check", "--config", "config/aircraft.yaml");

        Assert.Equal((0, ""), (run.ExitCode, run.Error));
        Assert.Contains("reliab/v1/scout/# on mqtt://localhost:1883", run.Output);
    }

    [Fact]
    public async Task Check_names_a_typo_in_the_model()
    {
        _folder.Write("model.yaml", "components: {gnss0: 1}\nhazards:\n  lost: {when: gnns0 == 0}\n");

        var run = await Reliab.RunAsync("check", "--config", _folder.Write("aircraft.yaml", "model: model.yaml"));

        Assert.Equal((2, ""), (run.ExitCode, run.Output));
        Assert.Matches(@"^error: .*model\.yaml:3:.*gnns0.*\n$", run.Error);
    }

    [Theory]
    [InlineData("# \u00EB\u00B3\u00F2\u00E0\u00EA\nvehicle: a", "")]
    [InlineData("\nvehicle: \u00EB\u00B3\u00F2\u00E0\u00EA", ":2: not UTF-8, so read as Windows-1252")]
    public async Task A_guess_at_the_code_page_is_named_where_it_matters(string bytes, string warning)
    {
        var run = await Reliab.RunAsync("check", "--config", _folder.Write("a.yaml", Encoding.Latin1.GetBytes(bytes)));

        Assert.Equal((0, warning == ""), (run.ExitCode, run.Error == ""));
        Assert.Contains(warning, run.Error);
    }
}
