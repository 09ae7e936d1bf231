using System.Text;
using ReliabOnboard.Devices.Chips;
using ReliabOnboard.InputFiles;
using ReliabOnboard.Monitoring.Geometry;
using ReliabOnboard.Monitoring.Kinds;

namespace ReliabOnboard.Devices.Calibration;

internal sealed class CalibrationFile(string stateFolder)
{
    private const int Version = 1;

    public string Path { get; } = System.IO.Path.Combine(stateFolder, "calibration.yaml");

    /// <summary>The corrections for these devices. One that was found for another kind of chip is left out.</summary>
    public Dictionary<ComponentId, Correction> ReadFor(IEnumerable<DeviceSetup> devices) => Read()
        .Where(entry => devices.Any(device => device.Units.Contains(entry.Key) && device.Chip.Name == entry.Value.Chip))
        .ToDictionary();

    /// <summary>The file's new content, which keeps the entries of other units.</summary>
    public byte[] With(IReadOnlyDictionary<ComponentId, Correction> found)
    {
        var text = new StringBuilder($"# Written by 'reliab calibrate', in each chip's own axes.\nversion: {Version}\nunits:\n");
        foreach (var (id, correction) in found.UnionBy(Read(), entry => entry.Key).OrderBy(entry => entry.Key))
        {
            var softIron = correction.SoftIron is { } rows ? $", soft_iron: [{string.Join(", ", rows.Select(Format))}]" : "";
            text.Append(null, $"  {id}: {{chip: {correction.Chip}, offset: {Format(correction.Offset)}{softIron}}}\n");
        }

        return Encoding.UTF8.GetBytes(text.ToString());
    }

    private Dictionary<ComponentId, Correction> Read()
    {
        Dictionary<ComponentId, Correction> corrections = [];
        if (!File.Exists(Path))
        {
            return corrections;
        }

        var file = YamlFile.Read(Path).Fields("version", "units");
        if (file.Required("version").WholeNumber() != Version)
        {
            throw file.Required("version").Error($"this program reads calibrations of version {Version}");
        }

        foreach (var (name, value) in file.Required("units").Entries())
        {
            var fields = value.Fields("chip", "offset", "soft_iron");
            var correction = new Correction(
                fields.Required("chip").Text().ToLowerInvariant(), ReadVector(fields.Required("offset")),
                fields.Optional("soft_iron") is { } rows ? [.. Three(rows).Select(ReadVector)] : null);
            if (!corrections.TryAdd(ComponentId.Named(name.OneOf("component", ComponentId.PartNames)), correction))
            {
                throw name.Error($"'{name.Text()}' is given twice");
            }
        }

        return corrections;
    }

    private static string Format(Vec3 value) => $"[{value.X:G6}, {value.Y:G6}, {value.Z:G6}]";

    private static Vec3 ReadVector(YamlValue value)
    {
        var items = Three(value);
        return new Vec3(items[0].Number(), items[1].Number(), items[2].Number());
    }

    private static IReadOnlyList<YamlValue> Three(YamlValue list) =>
        list.Items(3) ?? throw list.Error("expected three items here");
}
