using System.Text.Json;
using ReliabOnboard.InputFiles;
using ReliabOnboard.Service.Configuration;
using ReliabOnboard.Telemetry.Connection;
using ReliabOnboard.Telemetry.Publishing;

namespace ReliabOnboard.Service.Tests.Configuration;

public sealed class AircraftConfigTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();
    private readonly List<string> _log = [];

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Paths_start_at_the_file_and_the_user_name_defaults_to_the_vehicle()
    {
        _folder.Write("secret", "correct horse\r\n");

        var telemetry =
            Load("vehicle: scout\nstate_folder: state\nmqtt: {url: 'mqtts://localhost', password_file: secret, profile: thin}");

        Assert.Equal(("scout", "correct horse"), (telemetry.Login.Username, telemetry.Login.Password));
        Assert.Equal(_folder.PathOf("state"), telemetry.OutboxFolder);
        Assert.Equal(LinkProfile.Thin, telemetry.Profile);
        Assert.DoesNotContain("horse", telemetry.ToString());
        Assert.Empty(_log);
    }

    [Fact]
    public void The_configured_password_is_not_shown_to_another_broker()
    {
        _folder.Write("secret", "correct horse");

        var telemetry =
            Load("mqtt: {url: 'mqtts://fleet.invalid', password_file: secret}", new BrokerAddress("localhost", 1883, false));

        Assert.Null(telemetry.Login.Password);
        Assert.Contains("not used", Assert.Single(_log));
    }

    [Fact]
    public void A_password_without_TLS_gives_a_warning()
    {
        _folder.Write("secret", "correct horse");

        Load("mqtt: {url: 'mqtt://fleet.invalid', password_file: secret}");

        Assert.Contains("unencrypted", Assert.Single(_log));
    }

    [Theory]
    [InlineData("vehicel: scout", ":1:1: unknown key 'vehicel'; did you mean 'vehicle'?")]
    [InlineData("mqtt:\n  ulr: mqtt://localhost", ":2:3: unknown key 'ulr'; did you mean 'url'?")]
    [InlineData("vehicle: a/b", ":1:10: the vehicle id must not contain /")]
    [InlineData("state_folder:", ":1:14: expected a path")]
    [InlineData("mqtt: {profile: thinn}", ":1:17: unknown profile 'thinn'; did you mean 'thin'?")]
    [InlineData("mqtt: {password: horse}", ":1:8: keep the password out of this file")]
    [InlineData("mqtt: {url: 'mqtt://me:horse@localhost'}", ":1:13: a broker address must not hold")]
    [InlineData("mqtt: {url: 'mqtt://localhost', ca_file: ca.crt}", ":1:42: certificates need TLS")]
    [InlineData("mqtt: {key_file: a.key}", ":1:18: key_file needs a certificate_file")]
    [InlineData("mqtt: {url: 'mqtts://localhost', password_file: absent}", "absent: no such file")]
    [InlineData("mqtt: {url: 'mqtts://localhost', ca_file: aircraft.yaml}", "expected a PEM certificate")]
    public void A_mistake_is_named_with_its_place(string yaml, string expected)
    {
        var error = Assert.Throws<InputException>(() => Load(yaml));

        Assert.StartsWith(_folder.PathOf("aircraft.yaml"), error.Message);
        Assert.Contains(expected, error.Message);
        Assert.DoesNotContain("horse", error.Message);
    }

    [Fact]
    public void The_shipped_rules_are_the_defaults_that_they_claim_to_be()
    {
        var shown = File.ReadLines(Repository.PathOf("config/aircraft.yaml")).SkipWhile(line => line != "# rules:")
            .TakeWhile(line => line.StartsWith('#')).Select(line => line[2..]);
        _folder.Write("rules.yaml", string.Join('\n', shown));

        var rules = AircraftConfig.Load(_folder.PathOf("rules.yaml")).Monitor.Rules;

        Assert.Equal(JsonSerializer.Serialize(Monitoring.Policy.Rule.ActiveDefaults), JsonSerializer.Serialize(rules));
    }

    private TelemetryOptions Load(string yaml, BrokerAddress? broker = null) =>
        AircraftConfig.Load(_folder.Write("aircraft.yaml", yaml)).FlightTelemetry(broker, vehicle: null, _log.Add)!;
}
