using ReliabOnboard.Telemetry.Connection;

namespace ReliabOnboard.Telemetry.Publishing;

internal sealed record TelemetryOptions(BrokerAddress Broker, VehicleId Vehicle)
{
    /// <summary>
    /// A steady one makes the broker close our dead connection at once, and not send its will after we are back.
    /// </summary>
    public string ClientId => $"reliab-{Vehicle}";

    public BrokerLogin Login { get; init; } = new();

    public LinkProfile Profile { get; init; } = LinkProfile.Full;

    /// <summary>Otherwise nothing in telemetry says where the aircraft or its home is.</summary>
    public bool SendsPosition { get; init; } = true;

    /// <summary>Where the outbox survives a restart. Null keeps it in memory, as anything but a real flight must.</summary>
    public string? OutboxFolder { get; init; }

    /// <summary>A troubled flight makes a few hundred events; this many take about 2 MB.</summary>
    public int OutboxCapacity { get; init; } = 10_000;
}
