using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using System.Text.Unicode;

namespace ReliabOnboard.Telemetry.Storage;

/// <summary>
/// The outbox on disk, one JSON object a line: <c>{"reliab_outbox":1}</c>, then <c>{"n":7,"event":{…}}</c> for each event
/// and <c>{"done":7}</c> once those up to a number need not be sent again. A line torn by a power cut is not valid JSON.
/// </summary>
internal static class OutboxFormat
{
    // The journal starts afresh at some 20,000 lines of 200 bytes.
    private const int MaxBytes = 32 << 20;
    private const int MaxLines = 200_000;
    private const int MaxLineBytes = 1 << 20;

    private const string Remedy = "move it away to start a new one";

    public static ReadOnlySpan<byte> Header => "{\"reliab_outbox\":1}\n"u8;

    public static void Write(Stream file, IEnumerable<OutboxEntry> entries, long doneUpTo)
    {
        foreach (var entry in entries)
        {
            file.Write(Encoding.ASCII.GetBytes($"{{\"n\":{entry.Number},\"event\":"));
            file.Write(entry.Payload);
            file.Write("}\n"u8);
        }

        file.Write(Encoding.ASCII.GetBytes($"{{\"done\":{doneUpTo}}}\n"));
    }

    /// <summary>A file that is not there is an empty outbox.</summary>
    /// <exception cref="InvalidDataException">It is not an outbox of a version that we know, or is far too large.</exception>
    public static (IReadOnlyList<byte[]> Waiting, int DamagedLines) ReadFile(string path)
    {
        var file = new FileInfo(path);
        return file is { Exists: true, Length: > MaxBytes }
            ? throw new InvalidDataException($"it is larger than {MaxBytes >> 20} MB; {Remedy}")
            : Read(file.Exists ? File.ReadAllBytes(path) : []);
    }

    public static (IReadOnlyList<byte[]> Waiting, int DamagedLines) Read(ReadOnlySpan<byte> content)
    {
        if (content.Count((byte)'\n') > MaxLines)
        {
            throw new InvalidDataException($"it has more than {MaxLines:N0} lines; {Remedy}");
        }

        if (!content.StartsWith(Header) && !Header.StartsWith(content))
        {
            throw new InvalidDataException($"it is damaged or from a later release; {Remedy}");
        }

        var lines = content[Math.Min(Header.Length, content.Length)..];
        var entries = new List<OutboxEntry>();
        var doneUpTo = 0L;
        var damagedLines = 0;
        foreach (var line in lines.Split((byte)'\n'))
        {
            if (!lines[line].IsEmpty && !TryReadLine(lines[line], entries, ref doneUpTo))
            {
                damagedLines++;
            }
        }

        return ([.. entries.Where(entry => entry.Number > doneUpTo).Select(entry => entry.Payload)], damagedLines);
    }

    private static bool TryReadLine(ReadOnlySpan<byte> line, List<OutboxEntry> entries, ref long doneUpTo)
    {
        // The parser does not look into strings, and these bytes would go out as they are.
        if (line.Length > MaxLineBytes || !Utf8.IsValid(line))
        {
            return false;
        }

        try
        {
            var record = JsonElement.Parse(line);
            if (record.TryGetProperty("done", out var done))
            {
                doneUpTo = done.GetInt64();
            }
            else
            {
                var payload = JsonMarshal.GetRawUtf8Value(record.GetProperty("event")).ToArray();
                entries.Add(new OutboxEntry(record.GetProperty("n").GetInt64(), payload));
            }

            return true;
        }
        catch (Exception error)
            when (error is JsonException or InvalidOperationException or KeyNotFoundException or FormatException)
        {
            return false;
        }
    }
}
