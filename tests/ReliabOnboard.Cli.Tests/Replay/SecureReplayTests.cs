using ReliabOnboard.Telemetry.Tests.Peers;

namespace ReliabOnboard.Cli.Tests.Replay;

public sealed class SecureReplayTests(SecureBroker secure) : IClassFixture<SecureBroker>
{
    private string Log => secure.Files.Write("flight.csv", "time,baro0.pressure\n0,101325\n0.1,101326\n");

    [Theory]
    [InlineData(SecureBroker.Password, "^$")]
    [InlineData("wrong horse", "^warning: .*wrong user name or password for 'scout'.*\n$")]
    public async Task The_password_comes_from_the_environment_and_is_never_printed(string password, string expectedError)
    {
        var config = secure.Files.Write("scout.yaml", "vehicle: scout\nmqtt: {ca_file: ca.crt}");
        var start = Reliab.StartInfo("replay", Log, "--config", config, "--mqtt", $"mqtts://127.0.0.1:{secure.Broker.Port}");
        start.Environment["RELIAB_MQTT_PASSWORD"] = password;

        var run = await Reliab.RunAsync(start);

        Assert.Equal(0, run.ExitCode);
        Assert.Matches(expectedError, run.Error);
        Assert.DoesNotContain("horse", run.Output + run.Error);
    }

    [Fact]
    public async Task A_client_certificate_comes_from_PEM_files()
    {
        using var certificate = secure.Issue("heron", secure.Authority);
        var config =
            secure.Files.Write("heron.yaml", "mqtt: {ca_file: ca.crt, certificate_file: heron.crt, key_file: heron.key}");
        using var ground = await secure.SubscribeAsync();

        var run = await Reliab.RunAsync(
            "replay", Log, "--config", config, "--vehicle", "heron", "--mqtt", $"mqtts://127.0.0.1:{secure.CertificatePort}");

        Assert.Equal((0, ""), (run.ExitCode, run.Error));
        await Eventually.TrueAsync(() => ground.Messages.Any(message => message.Topic == "reliab/v1/heron/status"));
    }
}
