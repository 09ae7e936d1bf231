using System.Net;
using System.Net.NetworkInformation;
using System.Net.Sockets;
using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Telemetry.Broker;
using ReliabOnboard.Telemetry.Tests.Peers;

namespace ReliabOnboard.Telemetry.Tests;

public sealed class PublisherTests
{
    [Fact]
    public async Task A_late_subscriber_finds_status_state_and_risk_retained_but_no_event()
    {
        using var broker = await Mosquitto.StartAsync();
        using var aircraft = new RunningPublisher(Make.Options(broker.Port));
        aircraft.Publisher.Publish(Make.Health(0, HealthState.Healthy, unit: 1));
        aircraft.Publisher.Publish(Make.Health(0, HealthState.Healthy));
        aircraft.Publisher.Publish(Make.Health(5));
        aircraft.Publisher.Publish(Make.Risk(5));
        aircraft.Publisher.Publish(Make.Risk(6));
        await aircraft.CloseAsync();

        using var ground = await broker.SubscribeAsync();
        await Eventually.TrueAsync(() => ground.Messages.Count >= 3);

        Assert.Equal(
            ["reliab/v1/scout/risk", "reliab/v1/scout/state", "reliab/v1/scout/status"],
            ground.Messages.Select(message => message.Topic).Order());
        Assert.All(ground.Messages, message => Assert.True(message.Retained));
        Assert.All(ground.Messages, message => Schemas.AssertValid(message.Channel, message.Payload));
        Assert.Equal("offline", ground.On("status")[0].Text("status"));
        Assert.Equal(6, ground.On("risk")[0].Payload.GetProperty("t").GetDouble());
        Assert.StartsWith(
            """{"type":"state","t":5,"components":{"gnss0":"failed","gnss1":"healthy"},"reasons":{"gnss0":"no fix for 1.0 s"},""",
            ground.On("state")[0].Payload.GetRawText());
    }

    [Fact]
    public async Task A_message_that_cannot_be_made_does_not_end_the_publishing()
    {
        using var broker = await Mosquitto.StartAsync();
        using var ground = await broker.SubscribeAsync();
        using var aircraft = new RunningPublisher(Make.Options(broker.Port));

        aircraft.Publisher.Publish(Make.Risk(0, probability: double.NaN));
        await aircraft.WaitForLogAsync("publishing failed");
        aircraft.Publisher.Publish(Make.Risk(1));
        aircraft.PublishEvents(1, 1);

        await Eventually.TrueAsync(() => ground.On("risk").Count > 0 && ground.On("events").Count > 0);
    }

    [Theory]
    [InlineData(true, """{"lat":47.1,"lon":8.2,"home_lat":47,"home_lon":8,"height_m":30,"battery_v":15.2,"charge":0.5}""")]
    [InlineData(false, """{"height_m":30,"battery_v":15.2,"charge":0.5}""")]
    public async Task A_risk_says_where_the_aircraft_is_unless_that_is_left_out(bool sendsPosition, string expected)
    {
        using var broker = await Mosquitto.StartAsync();
        using var ground = await broker.SubscribeAsync();
        using var aircraft = new RunningPublisher(Make.Options(broker.Port) with { SendsPosition = sendsPosition });
        Sample[] samples =
            [FlightSamples.Home(1, 47, 8), FlightSamples.Position(1, 47.1, 8.2, 30), Sample.Battery(1, 0, 15.2, 9, 0.5)];
        Array.ForEach(samples, sample => aircraft.Publisher.NoteWhereabouts(new(sample)));
        aircraft.Publisher.Publish(Make.Risk(2));

        await Eventually.TrueAsync(() => ground.On("risk").Count > 0);
        Assert.Equal(expected, ground.On("risk")[0].Payload.GetProperty("flight").GetRawText());
        Schemas.AssertValid("risk", ground.On("risk")[0].Payload);
    }

    [Fact]
    public async Task The_will_says_offline_when_the_service_vanishes()
    {
        using var broker = await Mosquitto.StartAsync();
        using var ground = await broker.SubscribeAsync();
        using (new RunningPublisher(Make.Options(broker.Port), new WatchedTime()))
        {
            await ground.WaitForStatusAsync("online");
        }

        await ground.WaitForStatusAsync("offline");
        Assert.Equal([1, 2], ground.On("status").Select(message => message.Seq));
    }

    [Fact]
    public async Task Waiting_for_room_delivers_more_than_the_outbox_holds_and_both_sides_of_every_step()
    {
        using var broker = await Mosquitto.StartAsync();
        using var ground = await broker.SubscribeAsync();
        using var aircraft = new RunningPublisher(Make.Options(broker.Port) with { OutboxCapacity = 8 }, new WatchedTime());
        var flight = Enumerable.Range(0, 60).SelectMany(step => (MonitorEvent[])
            [Make.Risk(10 * step - 2), Make.Risk(10 * step - 1), Make.Health(10 * step), Make.Risk(10 * step)]);
        await Task.Run(() =>
        {
            foreach (var happening in flight)
            {
                aircraft.Publisher.WaitForRoom();
                aircraft.Publisher.Publish(happening);
            }
        });
        await aircraft.CloseAsync();
        await ground.WaitForStatusAsync("offline");

        Assert.Equal(Enumerable.Range(1, 60), ground.On("events").Select(message => (int)message.Seq));
        Assert.Superset(
            Enumerable.Range(0, 60).SelectMany(step => (int[])[10 * step - 1, 10 * step]).ToHashSet(),
            ground.On("risk").Select(message => message.Payload.GetProperty("t").GetInt32()).ToHashSet());
        Assert.Empty(aircraft.Log);
    }

    [Fact]
    public async Task An_unreachable_broker_gives_one_warning_and_holds_nothing_up()
    {
        using var aircraft =
            new RunningPublisher(Make.Options(Mosquitto.FreePort()) with { OutboxCapacity = 8 }, new WatchedTime());
        aircraft.PublishEvents(0, 100);
        await Task.Run(aircraft.Publisher.WaitForRoom).WaitAsync(Eventually.Patience);
        await aircraft.CloseAsync();

        Assert.Contains("unreachable: Connection refused", Assert.Single(aircraft.Log));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_broker_that_knows_only_the_older_protocol_is_asked_again_in_it(bool saysSo)
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        using var aircraft = new RunningPublisher(Make.Options(((IPEndPoint)listener.LocalEndpoint).Port), new WatchedTime());
        List<byte> levels = [];
        while (levels.Count < 2)
        {
            using var client = await listener.AcceptSocketAsync().WaitAsync(Eventually.Patience);
            var connect = new byte[1024];
            await client.ReceiveAsync(connect);
            levels.Add(connect[connect.AsSpan().IndexOf("MQTT"u8) + 4]);

            // CONNACK with "unacceptable protocol version", from section 3.2 of MQTT 3.1.1. Some brokers just hang up.
            await client.SendAsync(saysSo ? new byte[] { 0x20, 2, 0, 1 } : []);
        }

        Assert.Equal([5, 4], levels);
    }

    [Fact]
    public async Task The_embedded_broker_serves_a_stock_client_on_loopback_only()
    {
        await using var broker = await EmbeddedBroker.StartAsync(0);
        using var aircraft = new RunningPublisher(Make.Options(broker.Address.Port));
        using var ground = new Subscriber(broker.Address.Port);
        await ground.WaitForStatusAsync("online");

        var listeners = IPGlobalProperties.GetIPGlobalProperties().GetActiveTcpListeners();
        Assert.Equal(IPAddress.Loopback, Assert.Single(listeners, listener => listener.Port == broker.Address.Port).Address);
    }
}
