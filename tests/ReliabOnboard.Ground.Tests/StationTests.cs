using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using System.Text;
using System.Text.Json;
using Microsoft.Extensions.Time.Testing;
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
    [InlineData(null, "POST", "dismiss?vehicle=nobody", "Host", "localhost", 405)]
    [InlineData(null, "POST", "dismiss?vehicle=nobody", "X-Reliab-Page", "1", 409)]
    [InlineData(Token, "POST", "dismiss?vehicle=nobody", "X-Reliab-Page", "1", 401)]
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

    [Fact]
    public async Task A_station_that_the_access_list_denies_says_why_its_page_may_be_empty()
    {
        var time = new FakeTimeProvider();
        var options = new GroundOptions(Broker, AnyPort) { Login = Login("scout") };
        await using var station = await GroundStation.StartAsync(options, time, _log.Enqueue);

        await Eventually.TrueAsync(() =>
        {
            time.Advance(TimeSpan.FromSeconds(0.2));
            return _log.Any(line => line.Contains("does not let 'scout' read"));
        });

        Assert.Contains("access list", (await FleetAsync(station)).GetProperty("hint").GetString());
    }

    [Fact]
    public async Task No_subscription_has_more_than_eight_filters()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        var broker = new BrokerAddress("127.0.0.1", ((IPEndPoint)listener.LocalEndpoint).Port, UsesTls: false);
        var options =
            new GroundOptions(broker, AnyPort) { Vehicles = [.. "abc".Select(id => VehicleId.Parse($"{id}", default))] };
        await using var station = await GroundStation.StartAsync(options, new FakeTimeProvider(), _log.Enqueue);
        using var client = await listener.AcceptTcpClientAsync().WaitAsync(Eventually.Patience);
        using var wire = new BinaryReader(client.GetStream());

        // A packet is its type, a length in 7-bit groups, and a body. The answer is MQTT 5's plainest CONNACK.
        string Packet() => wire.ReadByte() > 0 ? Encoding.Latin1.GetString(wire.ReadBytes(wire.Read7BitEncodedInt())) : "";
        Packet();
        await wire.BaseStream.WriteAsync(new byte[] { 0x20, 3, 0, 0, 0 });

        Assert.Equal([8, 4], new[] { Packet(), Packet() }.Select(subscribe => subscribe.AsSpan().Count("reliab/v1/")));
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
