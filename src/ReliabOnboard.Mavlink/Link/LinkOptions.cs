using ReliabOnboard.Mavlink.Messages;
using ReliabOnboard.Mavlink.Transports;

namespace ReliabOnboard.Mavlink.Link;

internal sealed record LinkOptions(LinkAddress Address)
{
    /// <summary>The autopilot's system id; null for the first autopilot that is heard.</summary>
    public byte? System { get; init; }

    /// <summary>That of a serial line behind a TCP or UDP address; null if there is none, or it is not known.</summary>
    public int? Baud { get; init; }

    public double BytesPerS => Math.Min(Address.BytesPerS, Baud / LinkAddress.BitsPerByte ?? double.PositiveInfinity);

    /// <summary>The component ids of lane0, lane1 and lane2, if they are separate computers.</summary>
    public IReadOnlyList<byte> Lanes { get; init; } = [];
}
