using ReliabOnboard.Telemetry.Connection;
using ReliabOnboard.Telemetry.Publishing;
using ReliabOnboard.Telemetry.Tests.Peers;

namespace ReliabOnboard.Telemetry.Tests;

public sealed class SecurityTests(SecureBroker secure) : IClassFixture<SecureBroker>
{
    private TelemetryOptions Scout => new(new BrokerAddress("127.0.0.1", secure.Broker.Port, UsesTls: true), Make.Vehicle())
    {
        Login = new() { Username = "scout", Password = SecureBroker.Password, Authorities = [secure.Authority] },
    };

    private BrokerAddress CertificateListener => Scout.Broker with { Port = secure.CertificatePort };

    [Fact]
    public Task A_password_admits_an_aircraft_to_its_own_topics() => AssertDeliveredAsync(Scout);

    [Fact]
    public Task A_client_certificate_admits_an_aircraft_to_its_own_topics() =>
        AssertDeliveredAsync(new(CertificateListener, Make.Vehicle("heron"))
        {
            Login = new() { ClientCertificate = secure.Issue("heron", secure.Authority), Authorities = [secure.Authority] },
        });

    [Fact]
    public Task A_client_certificate_is_sent_with_its_intermediates()
    {
        var intermediate = secure.Issue("fleet", secure.Authority, isIntermediate: true);
        return AssertDeliveredAsync(new(CertificateListener, Make.Vehicle("kite"))
        {
            Login = new()
            {
                ClientCertificate = secure.Issue("kite", intermediate),
                Intermediates = [intermediate],
                Authorities = [secure.Authority],
            },
        });
    }

    [Fact]
    public Task A_secure_WebSocket_carries_telemetry_under_a_private_authority() =>
        AssertDeliveredAsync(
            Scout with { Broker = BrokerAddress.Parse($"wss://127.0.0.1:{secure.WebSocketPort}/mqtt", default) });

    [Fact]
    public Task A_secure_WebSocket_does_not_trust_another_authority() => AssertWarnsAsync(
        new(BrokerAddress.Parse($"wss://127.0.0.1:{secure.WebSocketPort}/mqtt", default), Make.Vehicle()), "is not trusted");

    [Fact]
    public Task Another_aircrafts_topics_are_refused() =>
        AssertWarnsAsync(Scout with { Vehicle = Make.Vehicle("heron") }, "refuses messages on reliab/v1/heron/status");

    [Fact]
    public Task A_wrong_password_is_named() => AssertWarnsAsync(
        Scout with { Login = new() { Username = "scout", Password = "wrong horse", Authorities = [secure.Authority] } },
        "wrong user name or password for 'scout'");

    [Fact]
    public Task A_missing_login_is_named() =>
        AssertWarnsAsync(Scout with { Login = new() { Authorities = [secure.Authority] } }, "wants a user name and password");

    [Fact]
    public Task A_broker_that_another_authority_vouches_for_is_not_trusted() => AssertWarnsAsync(
        Scout with { Login = new() { Authorities = [SecureBroker.NewAuthority()] } }, "certificate is not trusted: no authority");

    [Fact]
    public Task A_private_authority_is_not_trusted_by_default() =>
        AssertWarnsAsync(Scout with { Login = new() }, "certificate is not trusted: no authority");

    [Fact]
    public Task A_certificate_for_another_host_is_not_trusted() =>
        AssertWarnsAsync(Scout with { Broker = Scout.Broker with { Host = "localhost" } }, "not issued for 'localhost'");

    [Fact]
    public Task A_client_certificate_from_another_authority_is_named() => AssertWarnsAsync(
        new(CertificateListener, Make.Vehicle("stray"))
        {
            Login = new()
            {
                ClientCertificate = secure.Issue("stray", SecureBroker.NewAuthority()),
                Authorities = [secure.Authority],
            },
        },
        "may not trust our client certificate");

    [Fact]
    public Task Plain_MQTT_to_a_TLS_port_suggests_the_other_scheme() =>
        AssertWarnsAsync(Make.Options(secure.Broker.Port), "mqtts://");

    private static async Task AssertWarnsAsync(TelemetryOptions options, string expected)
    {
        using var aircraft = new RunningPublisher(options, new WatchedTime());
        aircraft.PublishEvents(0, 1);
        await aircraft.CloseAsync();

        Assert.True(Assert.Single(aircraft.Log).Contains(expected), aircraft.Log.First());
        Assert.DoesNotContain("horse", aircraft.Log.Single());
    }

    private async Task AssertDeliveredAsync(TelemetryOptions options)
    {
        using var ground = await secure.SubscribeAsync();
        using var aircraft = new RunningPublisher(options, new WatchedTime());
        aircraft.PublishEvents(0, 1);
        await aircraft.CloseAsync();

        Assert.Empty(aircraft.Log);
        await Eventually.TrueAsync(() => ground.Messages.Any(message => message.Topic == $"reliab/v1/{options.Vehicle}/events"));
    }
}
