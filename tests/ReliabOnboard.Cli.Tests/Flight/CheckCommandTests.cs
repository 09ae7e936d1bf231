using System.Text;
using ReliabOnboard.Telemetry.Tests.Peers;

namespace ReliabOnboard.Cli.Tests.Flight;

public sealed class CheckCommandTests(SecureBroker secure) : IClassFixture<SecureBroker>, IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task Check_accepts_the_shipped_configuration()
    {
        // Moved to a port of the test's own, where no broker listens.
        var url = $"mqtt://127.0.0.1:{Mosquitto.FreePort()}";
        var shipped = File.ReadAllText(Repository.PathOf("config/aircraft.yaml"))
            .Replace("mqtt://localhost", url).Replace("models/", Repository.PathOf("config/models/"));

        var run = await Reliab.RunAsync("check", "--config", _folder.Write("aircraft.yaml", shipped));

        Assert.Equal((0, ""), (run.ExitCode, run.Error));
        Assert.Contains($"reliab/v1/scout/# on {url}", run.Output);
        Assert.Contains("the ground station may see nothing: unreachable", run.Output);
    }

    [Theory]
    [InlineData("scout", SecureBroker.Password, true, 0, "logged in")]
    [InlineData("scout", "wrong horse", true, 1, "wrong user name or password for 'scout'")]
    [InlineData("scout", SecureBroker.Password, false, 1, "certificate is not trusted")]
    [InlineData("heron", SecureBroker.Password, true, 1, "refuses messages on reliab/v1/heron/")]
    public async Task Check_tries_the_broker(string vehicle, string password, bool hasAuthority, int status, string expected)
    {
        _folder.Write("password", password);
        var config = _folder.Write("aircraft.yaml", $"""
            vehicle: {vehicle}
            mqtt:
              url: mqtts://127.0.0.1:{secure.Broker.Port}
              username: scout
              password_file: password
              {(hasAuthority ? $"ca_file: {secure.Files.PathOf("ca.crt")}" : "")}
            """);

        var run = await Reliab.RunAsync("check", "--config", config);

        Assert.Equal(status, run.ExitCode);
        Assert.Contains(expected, run.Output);
    }

    [Fact]
    public async Task A_recorder_folder_that_cannot_be_written_is_a_no_go()
    {
        _folder.Write("stick", "a file, not a folder");

        var run = await Reliab.RunAsync("check", "--config", _folder.Write("a.yaml", "recorder: {folder: stick/flights}"));

        Assert.Equal(1, run.ExitCode);
        Assert.Matches("NO-GO:\n  nothing would be recorded in .*stick is not a folder", run.Output);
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
