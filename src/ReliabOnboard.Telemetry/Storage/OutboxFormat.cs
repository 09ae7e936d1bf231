using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;

namespace ReliabOnboard.Telemetry.Storage;

/// <summary>
/// The outbox on disk, one JSON object a line: <c>{"reliab_outbox":1}</c>, then <c>{"n":7,"event":{…}}</c> for each event
/// and <c>{"done":7}</c> once those up to a number need not be sent again. A line torn by a power cut is not valid JSON.
/// </summary>
internal static class OutboxFormat
{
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

    /// <exception cref="InvalidDataException">The content is not an outbox of a version that we know.</exception>
    public static (IReadOnlyList<byte[]> Waiting, int DamagedLines) Read(ReadOnlySpan<byte> content)
    {
        if (!content.StartsWith(Header) && !Header.StartsWith(content))
        {
            throw new InvalidDataException("it is damaged or from a later release; move it away to start a new one");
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
