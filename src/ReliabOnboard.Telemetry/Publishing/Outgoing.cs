using MQTTnet;

namespace ReliabOnboard.Telemetry.Publishing;

/// <param name="OutboxNumber">Set for an event, which stays in the outbox until the broker acknowledges it.</param>
internal sealed record Outgoing(MqttApplicationMessage Message, long? OutboxNumber = null)
{
    public long Bytes => Message.Topic.Length + Message.Payload.Length;
}

/// <summary>What a mailbox holds. A size is null where nothing waits.</summary>
/// <param name="EventBytes">Of the next event.</param>
/// <param name="FallbackNear">One of the next few events is a fallback.</param>
/// <param name="Manoeuvre">The state has a hold, return or landing that no state has yet carried.</param>
internal readonly record struct Waiting(bool Risk, long? StateBytes, long? EventBytes, bool FallbackNear, bool Manoeuvre);
