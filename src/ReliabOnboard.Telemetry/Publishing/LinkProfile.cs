using ReliabOnboard.Telemetry.Connection;

namespace ReliabOnboard.Telemetry.Publishing;

/// <summary>How much the link can carry.</summary>
/// <param name="BytesPerSecond">Both directions together, headers included.</param>
/// <param name="StateInterval">How often the state is repeated, for a subscriber that gets nothing retained.</param>
internal sealed record LinkProfile(double BytesPerSecond, TimeSpan StateInterval, TimeSpan PingInterval, TimeSpan ConnectPatience)
{
    /// <summary>It tries to connect for just over the longest round trip that we serve.</summary>
    public static LinkProfile Full { get; } = new(
        double.PositiveInfinity, TimeSpan.FromSeconds(10), BrokerConnection.PingInterval, TimeSpan.FromSeconds(5));

    public static LinkProfile Thin { get; } = new(
        BytesPerSecond: 1000, TimeSpan.FromSeconds(30), TimeSpan.FromSeconds(2), BrokerDialer.SlowLinkPatience);

    public bool IsMetered => double.IsFinite(BytesPerSecond);
}
