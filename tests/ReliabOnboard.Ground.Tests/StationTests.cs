using System.Collections.Concurrent;
using System.Net;
using System.Text.Json;
using ReliabOnboard.Telemetry;
using ReliabOnboard.Telemetry.Connection;
using ReliabOnboard.Telemetry.Publishing;
using ReliabOnboard.Telemetry.Tests.Peers;

namespace ReliabOnboard.Ground.Tests;

public sealed class StationTests(SecureBroker secure) : IClassFixture<SecureBroker>, IDisposable
{
    private const string Token = "0123456789:abcdef";

    private static readonly IPEndPoint AnyPort = new(IPAddress.Loopback, 0);

    private readonly ConcurrentQueue<string> _log = [];
    private readonly HttpClient _browser = new(new SocketsHttpHandler { UseProxy = false });

    private BrokerAddress Broker => new("127.0.0.1", secure.Broker.Port, UsesTls: true);

    public void Dispose() => _browser.Dispose();

    [Theory]
    [InlineData(null, "GET", "", "Host", "localhost:1", 200)]
    [InlineData(null, "GET", "main.js", "Host", "[::1]:1", 200)]
    [InlineData(null, "GET", "fleet.json", "Host", "rebound.example", 403)]
    [InlineData(null, "GET", "fleet.json", "Host", "127.0.0.1.example", 403)]
    [InlineData(null, "POST", "fleet.json", "Host", "localhost", 405)]
    [InlineData(null, "GET", "ReliabOnboard.Ground.dll", "Host", "localhost", 404)]
    [InlineData(Token, "GET", "metrics", "Host", "localhost", 401)]
    [InlineData(Token, "GET", "metrics", "Authorization", "Bearer 0123456789", 401)]
    [InlineData(Token, "GET", "metrics", "Authorization", "Basic !", 401)]
    [InlineData(Token, "GET", "metrics", "Authorization", $"Bearer {Token}", 200)]
    [InlineData(Token, "GET", "", "Authorization", "Basic bWU6MDEyMzQ1Njc4OTphYmNkZWY=", 200)]
    public async Task Only_those_who_may_look_get_an_answer(
        string? token, string method, string path, string header, string value, int status)
    {
        await using var station = await StartAsync(new GroundOptions(Broker, AnyPort) { Token = token, Login = Login("ground") });
        using var request = new HttpRequestMessage(new HttpMethod(method), station.Address + path);
        request.Headers.TryAddWithoutValidation(header, value);

        using var response = await _browser.SendAsync(request);

        Assert.Equal(status, (int)response.StatusCode);
        Assert.StartsWith("default-src 'none'", response.Headers.GetValues("Content-Security-Policy").Single());
    }

    [Theory]
    [InlineData("wrong horse", true, "wrong user name or password for 'ground'")]
    [InlineData(SecureBroker.Password, false, "certificate is not trusted")]
    public async Task A_refused_login_is_explained_on_the_terminal_and_the_page(string password, bool trusts, string expected)
    {
        var login = new BrokerLogin
        {
            Username = "ground",
            Password = password,
            Authorities = [trusts ? secure.Authority : SecureBroker.NewAuthority()],
        };
        await using var station = await StartAsync(new GroundOptions(Broker, AnyPort) { Login = login });

        await Eventually.TrueAsync(() => _log.Any(line => line.Contains(expected)));

        Assert.Contains(expected, (await FleetAsync(station)).GetProperty("broker_trouble").GetString());
        Assert.DoesNotContain(_log, line => line.Contains("horse"));
    }

    [Fact]
    public async Task The_shipped_broker_settings_let_the_ground_account_watch()
    {
        await using var station = await StartAsync(new GroundOptions(Broker, AnyPort) { Login = Login("ground") });
        var options = new TelemetryOptions(Broker, VehicleId.Parse("scout", default)) { Login = Login("scout") };
        using var aircraft = new TelemetryPublisher(options, TimeProvider.System, _log.Enqueue);

        await Eventually.TrueAsync(() => FleetAsync(station).Result.TryGetProperty("chosen", out _));
    }

    [Fact]
    public async Task Stations_divide_the_fleet_and_miss_an_aircraft_that_never_reports()
    {
        var (scout, heron) = (VehicleId.Parse("scout", default), VehicleId.Parse("heron", default));
        using var mosquitto = await Mosquitto.StartAsync();
        var broker = new BrokerAddress("127.0.0.1", mosquitto.Port, UsesTls: false);
        await using var east = await StartAsync(new GroundOptions(broker, AnyPort) { Vehicles = [scout] });
        await using var west = await StartAsync(new GroundOptions(broker, AnyPort) { Vehicles = [heron] });
        using var aircraft = new TelemetryPublisher(new TelemetryOptions(broker, scout), TimeProvider.System, _log.Enqueue);

        aircraft.Publish(Airfield.Risk());

        await Eventually.TrueAsync(() => FleetAsync(east).Result.GetProperty("chosen").TryGetProperty("risk", out _));
        var unheard = Assert.Single((await FleetAsync(west)).GetProperty("vehicles").EnumerateArray());
        Assert.Equal("heron", unheard.GetProperty("id").GetString());
        Assert.Equal("no_contact", unheard.GetProperty("verdict").GetProperty("urgency").GetString());
    }

    private BrokerLogin Login(string name) =>
        new() { Username = name, Password = SecureBroker.Password, Authorities = [secure.Authority] };

    private async Task<JsonElement> FleetAsync(GroundStation station) =>
        JsonElement.Parse(await _browser.GetStringAsync($"{station.Address}fleet.json").ConfigureAwait(false));

    private async Task<GroundStation> StartAsync(GroundOptions options)
    {
        var station = await GroundStation.StartAsync(options, TimeProvider.System, _log.Enqueue);
        await station.FirstAttempt;
        return station;
    }
}
