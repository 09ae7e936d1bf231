using ReliabOnboard.Telemetry.Connection;
using ReliabOnboard.Telemetry.Tests.Peers;

namespace ReliabOnboard.Telemetry.Tests;

/// <summary>Stock Mosquitto, set up as the meaner brokers are.</summary>
public sealed class BrokerLimitTests
{
    [Theory]
    [InlineData("max_packet_size 2048", "risks carry only their active cut sets")]
    [InlineData("retain_available false", "retains nothing")]
    [InlineData("max_qos 0", "only QoS 0")]
    public async Task The_publisher_keeps_to_a_brokers_limit_and_says_what_is_lost(string limit, string warning)
    {
        using var broker = await Mosquitto.StartAsync(port => $"listener {port} 127.0.0.1\nallow_anonymous true\n{limit}");
        using var ground = await broker.SubscribeAsync();
        using var aircraft = new RunningPublisher(Make.Options(broker.Port), new WatchedTime());
        aircraft.PublishEvents(0, 50);
        aircraft.Publisher.Publish(Make.Risk(50));
        await aircraft.CloseAsync();
        await ground.WaitForStatusAsync("offline");

        Assert.Contains(warning, Assert.Single(aircraft.Log));
        Assert.Equal(Enumerable.Range(1, 50), ground.On("events").Select(message => (int)message.Seq));
        Assert.Equal(7, Assert.Single(ground.On("risk")).Payload.GetProperty("hazards").GetArrayLength());
    }

    [Fact]
    public async Task An_event_that_is_too_large_does_not_hold_up_those_behind_it()
    {
        using var broker =
            await Mosquitto.StartAsync(port => $"listener {port} 127.0.0.1\nallow_anonymous true\nmax_packet_size 512");
        using var ground = await broker.SubscribeAsync();
        using var aircraft = new RunningPublisher(Make.Options(broker.Port), new WatchedTime());
        aircraft.Publisher.Publish(Make.Health(0) with { Reason = new('x', 600) });
        aircraft.PublishEvents(1, 1);
        await aircraft.CloseAsync();
        await ground.WaitForStatusAsync("offline");

        Assert.Equal(2, Assert.Single(ground.On("events")).Seq);
        Assert.Contains(aircraft.Log, line => line.Contains("larger messages on reliab/v1/scout/events are lost"));
    }

    [Fact]
    public async Task A_WebSocket_carries_telemetry()
    {
        var webPort = Mosquitto.FreePort();
        using var broker = await Mosquitto.StartAsync(port =>
            $"listener {port} 127.0.0.1\nallow_anonymous true\n"
            + $"listener {webPort} 127.0.0.1\nprotocol websockets\nsocket_domain ipv4");
        using var ground = await broker.SubscribeAsync();
        var address = BrokerAddress.Parse($"ws://127.0.0.1:{webPort}/mqtt", default);
        using var aircraft = new RunningPublisher(new(address, Make.Vehicle()), new WatchedTime());
        aircraft.PublishEvents(0, 50);
        await aircraft.CloseAsync();
        await ground.WaitForStatusAsync("offline");

        Assert.Empty(aircraft.Log);
        Assert.Equal(50, ground.On("events").Count);
    }
}
