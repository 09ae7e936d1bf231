using System.Globalization;
using ReliabOnboard.InputFiles;

namespace ReliabOnboard.Mavlink.Transports;

internal enum Medium { Tcp, Udp, Serial }

/// <param name="Name">A host or a device.</param>
/// <param name="Number">A port or a baud rate.</param>
internal sealed record LinkAddress(Medium Medium, string Name, int Number)
{
    // Below this even the slowest useful streams do not fit.
    public const int LeastBaud = 38_400;
    public const int MostBaud = 12_500_000;

    // A start bit, eight data bits and a stop bit.
    public const double BitsPerByte = 10;

    public double BytesPerS => Medium == Medium.Serial ? Number / BitsPerByte : double.PositiveInfinity;

    public static LinkAddress Parse(string text, Place place)
    {
        // Device paths and IPv6 addresses have colons of their own.
        var (first, last) = (text.IndexOf(':'), text.LastIndexOf(':'));
        Medium? medium = text[..Math.Max(first, 0)].ToLowerInvariant() switch
        {
            "tcp" => Medium.Tcp,
            "udp" => Medium.Udp,
            "serial" => Medium.Serial,
            _ => null,
        };
        var name = last > first ? text[(first + 1)..last] : "";
        name = medium == Medium.Serial ? name : name.TrimStart('[').TrimEnd(']');
        if (medium is null || name is "" || name.Any(char.IsControl)
            || (medium != Medium.Serial && Uri.CheckHostName(name) == UriHostNameType.Unknown)
            || !int.TryParse(text[(last + 1)..], NumberStyles.None, CultureInfo.InvariantCulture, out var number))
        {
            throw new InputException(
                place, $"'{text}' is not a MAVLink address; write tcp:HOST:PORT, udp:HOST:PORT or serial:DEVICE:BAUD");
        }

        var (what, least, most) = medium == Medium.Serial ? ("baud rate", LeastBaud, MostBaud) : ("port", 1, ushort.MaxValue);
        return number >= least && number <= most
            ? new LinkAddress(medium.Value, name, number)
            : throw new InputException(place, $"the {what} must be from {least} to {most}, not {number}");
    }

    public Transport Open(CancellationToken stop) => Medium switch
    {
        Medium.Tcp => new TcpTransport(Name, Number, stop),
        Medium.Udp => new UdpTransport(Name, Number),
        _ => new SerialTransport(Name, Number),
    };

    public override string ToString() => $"{Medium.ToString().ToLowerInvariant()}:{Name}:{Number}";
}
