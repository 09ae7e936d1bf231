using System.Globalization;
using System.Text.RegularExpressions;
using ReliabOnboard.FlightLogs.Recording;
using ReliabOnboard.InputFiles;

namespace ReliabOnboard.Service.Configuration;

/// <summary>The <c>recorder</c> section.</summary>
/// <param name="Folder">Null for one in the state folder.</param>
internal sealed partial record RecorderConfig(
    bool IsEnabled = true, string? Folder = null, long QuotaBytes = RecorderConfig.DefaultQuotaBytes)
{
    // A day of MAVLink's streams, and a small part of any SD card.
    private const long DefaultQuotaBytes = 2_000_000_000;

    // Below this, a file would hold little besides the model and the configuration.
    private const long SmallestQuotaBytes = 1_000_000;

    public static RecorderConfig Read(YamlValue? section, string folder) =>
        section?.Fields("enabled", "folder", "quota") is not { } fields ? new() : new(
            fields.Optional("enabled")?.Flag() ?? true,
            ConfiguredPath.Read(fields.Optional("folder"), folder)?.Path,
            fields.Optional("quota") is { } quota ? ReadQuota(quota) : DefaultQuotaBytes);

    public RecordingFolder In(string stateFolder) => new(Folder ?? Path.Combine(stateFolder, "recordings"), QuotaBytes);

    private static long ReadQuota(YamlValue value) =>
        SizePattern().Match(value.Numbers.Plain(value.Text(), () => value.Place)) is { Success: true, Groups: var groups }
        && double.Parse(groups[1].Value, CultureInfo.InvariantCulture) * (groups[2].Value is "G" or "g" ? 1e9 : 1e6)
            is >= SmallestQuotaBytes and var bytes
            ? (long)bytes
            : throw value.Error($"'{value.Text()}' is not a quota; write a size from 1MB up, such as 500MB or 2GB");

    [GeneratedRegex(@"^([0-9]{1,6}(?:\.[0-9]+)?)\s?([MG])B$", RegexOptions.IgnoreCase)]
    private static partial Regex SizePattern();
}
