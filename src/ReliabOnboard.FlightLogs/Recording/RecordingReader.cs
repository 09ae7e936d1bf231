using System.Text.Json;
using ReliabOnboard.FlightLogs.Mcap;
using ReliabOnboard.FlightLogs.Reading;
using ReliabOnboard.Monitoring;

namespace ReliabOnboard.FlightLogs.Recording;

/// <summary>
/// One pass over the inputs in one file, in the order in which the monitor got them. Damage costs whole chunks.
/// </summary>
internal sealed class RecordingReader(LogFile file, DamageReport damage)
{
    // A message's sequence number and its two stamps. Its own time is in its JSON.
    private const int MessageStampBytes = sizeof(uint) + 2 * sizeof(long);

    // Ample for the fields of a record up to its name.
    private const int MaxNamingBytes = 4096;

    private readonly Dictionary<int, InputCodec.Decoder?> _decoders = [];
    private bool _hasGap;
    private bool _continues;

    /// <summary>From this file on, through the later files of its run that lie beside it.</summary>
    public static IEnumerable<MonitorInput> ReadRun(LogFile first, RecordingHeader header, DamageReport damage)
    {
        if (header.Part > 1)
        {
            damage.Note($"it is file {header.Part} of its run, and without the earlier ones the events can differ");
        }

        var (file, hasGap) = ((LogFile?)first, false);
        for (var part = header.Part; file is not null; part++)
        {
            var reader = new RecordingReader(file, damage);
            using (file == first ? null : file)
            {
                foreach (var input in reader.Read())
                {
                    yield return input;
                }
            }

            hasGap |= reader._hasGap;
            file = OpenPart(first.Path, header.RunId, part + 1);
            if (file is null && reader._continues)
            {
                damage.Note($"the run goes on in file {part + 1}, which is not beside it under its own name");
            }
        }

        if (hasGap)
        {
            damage.Note("the recorder missed some inputs, so the events can differ");
        }
    }

    private static LogFile? OpenPart(string firstPath, string runId, int part)
    {
        if (RecordingFolder.PathOfPart(firstPath, part) is not { } path || !File.Exists(path))
        {
            return null;
        }

        var file = LogFile.Open(path);
        if (RecordingHeader.ReadOrNull(file) is { } header && (header.RunId, header.Part) == (runId, part))
        {
            return file;
        }

        file.Dispose();
        return null;
    }

    private IEnumerable<MonitorInput> Read()
    {
        using var chunks = new McapChunks();
        for (var section = new DataSection(file, damage); section.MoveNext();)
        {
            for (var messages = Take(section, chunks); !messages.IsEmpty;)
            {
                if (TakeMessage(ref messages) is { } input)
                {
                    yield return input;
                }
            }
        }
    }

    /// <returns>The messages of a chunk; nothing for any other record.</returns>
    private ReadOnlyMemory<byte> Take(DataSection section, McapChunks chunks)
    {
        var record = section.Record;
        try
        {
            switch (record.Opcode)
            {
                case Opcode.Chunk:
                    return chunks.Unpack(file, record);
                case Opcode.Channel:
                    var channel = new RecordFields(record.ReadBody(file, MaxNamingBytes));
                    var (id, _, topic) = (channel.UInt16(), channel.UInt16(), channel.Text());
                    _decoders[id] = InputCodec.DecoderOf(topic);
                    break;
                case Opcode.Metadata:
                    var name = new RecordFields(record.ReadBody(file, MaxNamingBytes)).Text();
                    (_hasGap, _continues) = (_hasGap || name == RecordingHeader.Gap, name == RecordingHeader.Continues);
                    break;
                case not (Opcode.Header or Opcode.Schema or Opcode.Attachment or Opcode.MessageIndex):
                    // The recorder writes no such record among its data.
                    section.Reject();
                    break;
            }
        }
        catch (InvalidDataException)
        {
            section.Reject();
        }

        return default;
    }

    /// <returns>Null for a message that is no input, or cannot be read.</returns>
    private MonitorInput? TakeMessage(ref ReadOnlyMemory<byte> messages)
    {
        var records = new RecordFields(messages.Span);
        var chunk = messages;

        // If this one's length is wrong, nothing after it can be found.
        messages = default;
        try
        {
            var message = records.Record(out var opcode);
            messages = chunk[^records.Rest.Length..];
            if (opcode == Opcode.Message && _decoders.TryGetValue(message.UInt16(), out var decode))
            {
                message.Take(MessageStampBytes);
                return decode?.Invoke(message.Rest);
            }
        }
        catch (Exception error) when (error is InvalidDataException or JsonException)
        {
            // Counted below.
        }

        damage.UnreadableMessage();
        return null;
    }
}
