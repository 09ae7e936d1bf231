using System.Net;
using ReliabOnboard.Ground.Web;
using ReliabOnboard.Telemetry;
using ReliabOnboard.Telemetry.Connection;

namespace ReliabOnboard.Ground;

/// <summary>Not a record: its text form would spell out the token.</summary>
internal sealed class GroundOptions(BrokerAddress broker, IPEndPoint listen)
{
    public BrokerAddress Broker => broker;

    /// <summary>Port 0 takes a free one.</summary>
    public IPEndPoint Listen => listen;

    public BrokerLogin Login { get; init; } = new();

    /// <summary>What every request must present; null for none.</summary>
    public string? Token { get; init; }

    /// <summary>The aircraft to watch; empty for all.</summary>
    public IReadOnlyList<VehicleId> Vehicles { get; init; } = [];

    /// <summary>The file in which timelines survive a restart; null keeps them in memory.</summary>
    public string? TimelinePath { get; init; }

    public MapTiles? Tiles { get; init; }
}
