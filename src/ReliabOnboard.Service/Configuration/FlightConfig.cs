using System.Security.Cryptography;
using System.Text;
using ReliabOnboard.InputFiles;
using ReliabOnboard.Mavlink.Framing;
using ReliabOnboard.Mavlink.Link;
using ReliabOnboard.Mavlink.Messages;
using ReliabOnboard.Mavlink.Transports;
using ReliabOnboard.Monitoring;
using ReliabOnboard.Monitoring.Computing;
using ReliabOnboard.Monitoring.Policy;

namespace ReliabOnboard.Service.Configuration;

/// <summary>The part of the configuration that only a real flight uses.</summary>
internal sealed record FlightConfig(
    FallbackMode Fallbacks, LinkAddress? Address, byte? System, byte[] Lanes, ConfiguredPath? KeyFile, int? Baud)
{
    // 1 is the autopilot's.
    private const int LeastLaneComponent = 2;

    public static IReadOnlyList<string> Keys { get; } = ["mavlink", "fallbacks"];

    public static FlightConfig Read(YamlFields file, string folder, MonitorOptions monitor)
    {
        var link = file.Optional("mavlink")?.Fields("url", "baud", "system", "lanes", "signing_key_file");
        var lanes = link?.Optional("lanes") is { } list ? ReadLanes(list) : [];
        if (lanes.Length == 0 && monitor.Outputs.FirstOrDefault(output => output.Resets is not null) is { } reset)
        {
            throw file.Required("outputs")
                .Error($"'{reset.Name}' resets an external lane, but 'lanes' under 'mavlink' names none");
        }

        return new FlightConfig(
            file.Optional("fallbacks")?.Choice<FallbackMode>("mode") ?? FallbackMode.Advise,
            link?.Optional("url") is { } url ? LinkAddress.Parse(url.Text(), url.Place) : null,
            (byte?)link?.Optional("system")?.WholeNumber(1, byte.MaxValue),
            lanes,
            ConfiguredPath.Read(link?.Optional("signing_key_file"), folder),
            link?.Optional("baud")?.WholeNumber(LinkAddress.LeastBaud, LinkAddress.MostBaud));
    }

    /// <summary>Null if neither the caller nor the file names a link.</summary>
    public LinkOptions? Link(LinkAddress? instead) =>
        (instead ?? Address) is { } address ? new LinkOptions(address) { System = System, Lanes = Lanes, Baud = Baud } : null;

    /// <summary>The key in hexadecimal, or a passphrase, which ground stations turn into a key by SHA-256.</summary>
    public byte[]? ReadSigningKey() => KeyFile is null ? null : KeyOf(SecretFiles.Password(KeyFile));

    private static byte[] KeyOf(string text) =>
        text.Trim() is { Length: 2 * Signing.KeyLength } hex && hex.All(char.IsAsciiHexDigit)
            ? Convert.FromHexString(hex)
            : SHA256.HashData(Encoding.UTF8.GetBytes(text));

    private static byte[] ReadLanes(YamlValue list)
    {
        byte[] lanes = [.. list.Items().Select(item => (byte)item.WholeNumber(LeastLaneComponent, byte.MaxValue))];
        return lanes.Length == LaneVote.LaneCount && lanes.Distinct().Count() == lanes.Length
            ? lanes
            : throw list.Error($"expected the {LaneVote.LaneCount} lanes' different component ids, such as [25, 26, 27]");
    }
}
