using System.Text;
using MQTTnet;
using MQTTnet.Protocol;

namespace ReliabOnboard.Telemetry.Connection;

/// <summary>What a broker allows, as its CONNACK says. It hangs up on a client that asks for more.</summary>
internal sealed record BrokerLimits(
    int MaxInFlight = ushort.MaxValue, long MaxPacketBytes = long.MaxValue, bool Retains = true, bool Acknowledges = true)
{
    // A PUBLISH's type, remaining length, topic length, packet id and length of properties, each at its longest.
    private const int FramingBytes = 1 + 4 + 2 + 2 + 1;

    public MqttQualityOfServiceLevel Quality =>
        Acknowledges ? MqttQualityOfServiceLevel.AtLeastOnce : MqttQualityOfServiceLevel.AtMostOnce;

    public BrokerLimits NarrowedBy(MqttClientConnectResult answer) => new(
        answer.ReceiveMaximum is > 0 and var inFlight ? inFlight : MaxInFlight,
        answer.MaximumPacketSize is > 0 and var bytes ? bytes : MaxPacketBytes,
        Retains && answer.RetainAvailable,
        Acknowledges && answer.MaximumQoS != MqttQualityOfServiceLevel.AtMostOnce);

    public bool Admits(MqttApplicationMessage message) =>
        FramingBytes + Encoding.UTF8.GetByteCount(message.Topic) + message.Payload.Length <= MaxPacketBytes;

    /// <summary>What the operator has to do without.</summary>
    public IEnumerable<string> Losses()
    {
        if (!Retains)
        {
            yield return "the broker retains nothing, so a station that starts late misses an aircraft that has gone silent";
        }

        if (!Acknowledges)
        {
            yield return "the broker offers only QoS 0, so it reports no refused topic, and an absent station misses events";
        }
    }
}
