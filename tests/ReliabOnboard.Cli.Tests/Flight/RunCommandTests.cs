using ReliabOnboard.InputFiles;
using ReliabOnboard.Service.Configuration;

namespace ReliabOnboard.Cli.Tests.Flight;

/// <summary>What needs no autopilot. The flights are in tests/autopilots.</summary>
public sealed class RunCommandTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("no autopilot is named")]
    [InlineData("--mavlink: 'ttyAMA0' is not a MAVLink address", "--mavlink", "ttyAMA0")]
    [InlineData("--fallbacks: unknown mode 'actve'; did you mean 'active'?", "--fallbacks", "actve")]
    public async Task A_bad_command_line_gives_one_error(string message, params string[] arguments)
    {
        var result = await Reliab.RunAsync(["run", .. arguments]);

        Assert.Equal((2, ""), (result.ExitCode, result.Output));
        Assert.Contains(message, Assert.Single(result.Error.TrimEnd().Split('\n')));
    }

    [Theory]
    [InlineData("mavlink: {lanes: [25, 25, 26]}", "1:18: expected the 3 lanes' different component ids")]
    [InlineData("mavlink: {system: 0}", "1:19: 0 is below the least allowed value, 1")]
    [InlineData("outputs: {reset: {pin: 5, resets: lane0}}", "1:10: 'reset' resets an external lane, but")]
    [InlineData("fallbacks: on", "1:12: unknown mode 'on'")]
    public void A_bad_configuration_is_refused_with_its_place(string configuration, string message)
    {
        _folder.Write("aircraft.yaml", configuration);

        Assert.Contains(
            message, Assert.Throws<InputException>(() => AircraftConfig.Load(_folder.PathOf("aircraft.yaml"))).Message);
    }
}
