using ReliabOnboard.Monitoring.Events;

namespace ReliabOnboard.Monitoring.Policy;

/// <summary>What the policy gives. Whoever asks it empties both queues, the orders first.</summary>
internal sealed class Decisions
{
    public Queue<Order> Orders { get; } = [];

    public Queue<FallbackEvent> Events { get; } = [];
}
