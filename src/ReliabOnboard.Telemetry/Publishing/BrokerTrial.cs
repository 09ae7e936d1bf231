using MQTTnet;
using ReliabOnboard.Telemetry.Connection;

namespace ReliabOnboard.Telemetry.Publishing;

/// <summary>Logs in as the service would and tries the access list, without changing anything that a station shows.</summary>
internal static class BrokerTrial
{
    /// <exception cref="BrokerException">The broker cannot be reached, or refuses.</exception>
    public static async Task<BrokerLimits> RunAsync(TelemetryOptions options, TimeProvider time, CancellationToken abandon)
    {
        var dialer = new BrokerDialer(options.Broker, options.Login, time);
        using var connection = await dialer.ConnectAsync(new(options.ClientId), options.Profile.ConnectPatience, abandon);
        var trial = new MqttApplicationMessage { Topic = new Topics(options.Vehicle).Check, PayloadSegment = "{}"u8.ToArray() };
        await connection.AnswerAsync(connection.SendAsync(trial), abandon);
        await connection.DisconnectAsync(abandon);
        return connection.Limits;
    }
}
