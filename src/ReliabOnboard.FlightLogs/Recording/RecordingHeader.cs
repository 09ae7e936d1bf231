using System.Globalization;
using System.IO.Hashing;
using System.Text;
using ReliabOnboard.FlightLogs.Mcap;
using ReliabOnboard.FlightLogs.Reading;
using ReliabOnboard.InputFiles;
using ReliabOnboard.Monitoring.Policy;

namespace ReliabOnboard.FlightLogs.Recording;

/// <summary>What every file of a run starts with: all that a replay needs besides the inputs.</summary>
/// <param name="Configuration">The file's text. Null in a recording where it is damaged.</param>
/// <param name="Model">Likewise.</param>
/// <param name="Parameters">Likewise: a YAML map of the model's overridden parameters, wherever they came from.</param>
internal sealed record RecordingHeader(string? Configuration, string? Model, string? Parameters, FallbackMode Fallbacks)
{
    /// <summary>Names a metadata record that marks where inputs are missing.</summary>
    public const string Gap = "reliab.gap";

    /// <summary>Names a metadata record that says that another file of the run follows.</summary>
    public const string Continues = "reliab.continues";

    /// <summary>Names a metadata record that says that the file's stamps are UTC, and when the service started.</summary>
    public const string Utc = "reliab.utc";

    private const int Format = 1;
    private const int MaxEntries = 64;
    private const string MetadataName = "reliab";
    private const string ConfigurationName = "configuration.yaml";
    private const string ModelName = "model.yaml";
    private const string ParametersName = "parameters.yaml";

    public string RunId { get; init; } = Guid.NewGuid().ToString("N");

    /// <summary>Which file of the run this is, from 1.</summary>
    public int Part { get; init; } = 1;

    /// <summary>The release that recorded it.</summary>
    public string Release { get; init; } = ThisRelease;

    public static string ThisRelease => typeof(RecordingHeader).Assembly.GetName().Version!.ToString(3);

    /// <exception cref="InputException">It is somebody else's MCAP file, or one from a later release.</exception>
    public static RecordingHeader Read(LogFile file)
    {
        var (entries, attachments) = (new Dictionary<string, string>(), new Dictionary<string, string>());
        var records = McapFormat.Records(file, McapFormat.Magic.Length);
        foreach (var record in records.TakeWhile(record => record.Opcode != Opcode.Chunk))
        {
            try
            {
                Read(record.Opcode, record.ReadBody(file), entries, attachments);
            }
            catch (InvalidDataException)
            {
                // What is missing for that is told below, or by whoever needs it.
            }
        }

        var format = NumberOf("format");
        if (format > Format)
        {
            throw new InputException(new Place(file.Path), $"a recording of format {format}, which needs a later release");
        }

        if (format < 1 || NumberOf("part") < 1 || entries.GetValueOrDefault("fallbacks") is not ("active" or "advise"))
        {
            throw new InputException(new Place(file.Path), "an MCAP file, but not a recording of ours, or its start is damaged");
        }

        var fallbacks = entries["fallbacks"] == "active" ? FallbackMode.Active : FallbackMode.Advise;
        return new RecordingHeader(
            attachments.GetValueOrDefault(ConfigurationName), attachments.GetValueOrDefault(ModelName),
            attachments.GetValueOrDefault(ParametersName), fallbacks)
        {
            RunId = entries.GetValueOrDefault("run_id", ""),
            Part = NumberOf("part"),
            Release = entries.GetValueOrDefault("release", "unknown"),
        };

        int NumberOf(string key) =>
            int.TryParse(entries.GetValueOrDefault(key), CultureInfo.InvariantCulture, out var value) ? value : 0;
    }

    public static RecordingHeader? ReadOrNull(LogFile file)
    {
        try
        {
            return Read(file);
        }
        catch (InputException)
        {
            return null;
        }
    }

    public void WriteTo(McapWriter writer)
    {
        writer.AddMetadata(MetadataName, new Dictionary<string, string>
        {
            ["format"] = $"{Format}",
            ["release"] = Release,
            ["run_id"] = RunId,
            ["part"] = $"{Part}",
            ["fallbacks"] = Fallbacks == FallbackMode.Active ? "active" : "advise",

            // A Pi without a network has no idea of the date, so nothing rests on it.
            ["system_clock"] = DateTime.UtcNow.ToString("u", CultureInfo.InvariantCulture),
        });
        writer.AddAttachment(ConfigurationName, "application/yaml", Configuration!);
        writer.AddAttachment(ModelName, "application/yaml", Model!);
        writer.AddAttachment(ParametersName, "application/yaml", Parameters!);
    }

    private static void Read(
        Opcode opcode, byte[] body, Dictionary<string, string> entries, Dictionary<string, string> attachments)
    {
        var fields = new RecordFields(body);
        if (opcode == Opcode.Metadata && fields.Text() == MetadataName)
        {
            for (var map = new RecordFields(fields.Take(fields.UInt32())); !map.Rest.IsEmpty;)
            {
                entries[map.Text()] = entries.Count < MaxEntries ? map.Text() : throw new InvalidDataException("too many");
            }
        }
        else if (opcode == Opcode.Attachment)
        {
            var (_, _, name, _) = (fields.UInt64(), fields.UInt64(), fields.Text(), fields.Text());
            var text = Encoding.UTF8.GetString(fields.Take(fields.UInt64()));
            if (name is ConfigurationName or ModelName or ParametersName
                && Crc32.HashToUInt32(body.AsSpan(..^fields.Rest.Length)) == fields.UInt32())
            {
                attachments[name] = text;
            }
        }
    }
}
