using System.Text.Json;
using ReliabOnboard.FlightLogs.Mcap;
using ReliabOnboard.FlightLogs.Reading;

namespace ReliabOnboard.FlightLogs.Recording;

/// <summary>
/// One pass over the inputs in one file, in the order in which the monitor got them. Damage costs whole chunks.
/// </summary>
internal sealed class RecordingReader(LogFile file, DamageReport damage)
{
    // A message's sequence number and its two stamps. Its own time is in its JSON.
    private const int MessageStampBytes = sizeof(uint) + 2 * sizeof(long);

    private readonly Dictionary<int, InputCodec.Decoder?> _decoders = [];
    private readonly List<RecordedInput> _inputs = [];
    private long _unreadable;
    private bool _hasGap;
    private bool _continues;

    /// <summary>From this file on, through the later files of its run that lie beside it.</summary>
    public static IEnumerable<RecordedInput> ReadRun(LogFile first, RecordingHeader header, DamageReport damage)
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

    private IEnumerable<RecordedInput> Read()
    {
        using var chunks = new McapChunks();
        foreach (var record in DataRecords())
        {
            Take(record, chunks);
            foreach (var input in _inputs)
            {
                yield return input;
            }
        }

        if (_unreadable > 0)
        {
            damage.Note($"skipped {_unreadable} message(s) that could not be read");
        }
    }

    private IEnumerable<RecordPlace> DataRecords()
    {
        for (long offset = McapFormat.Magic.Length; ;)
        {
            foreach (var record in McapFormat.Records(file, offset))
            {
                if (record is { Opcode: Opcode.DataEnd, Length: McapFormat.PrefixBytes + sizeof(uint) })
                {
                    yield break;
                }

                yield return record;
                offset = record.End;
            }

            if (McapChunks.FindNext(file, offset + 1) is not { } next)
            {
                damage.Note($"{Path.GetFileName(file.Path)} was not closed, so its last second may be missing");
                yield break;
            }

            damage.SkippedBytes(offset, next - offset);
            offset = next;
        }
    }

    private void Take(RecordPlace record, McapChunks chunks)
    {
        _inputs.Clear();
        try
        {
            switch (record.Opcode)
            {
                case Opcode.Chunk:
                    TakeMessages(new RecordFields(chunks.Unpack(record.ReadBody(file))));
                    break;
                case Opcode.Channel:
                    var channel = new RecordFields(record.ReadBody(file));
                    var (id, _, topic) = (channel.UInt16(), channel.UInt16(), channel.Text());
                    _decoders[id] = InputCodec.DecoderOf(topic);
                    break;
                case Opcode.Metadata:
                    var name = new RecordFields(record.ReadBody(file)).Text();
                    (_hasGap, _continues) = (_hasGap || name == RecordingHeader.Gap, name == RecordingHeader.Continues);
                    break;
                case not (Opcode.Header or Opcode.Schema or Opcode.Attachment or Opcode.MessageIndex):
                    throw new InvalidDataException("the recorder writes no such record among its data");
            }
        }
        catch (InvalidDataException)
        {
            damage.SkippedBytes(record.Offset, record.Length);
        }
    }

    private void TakeMessages(RecordFields records)
    {
        while (!records.Rest.IsEmpty)
        {
            var message = records.Record(out var opcode);
            if (opcode != Opcode.Message || !_decoders.TryGetValue(message.UInt16(), out var decode))
            {
                _unreadable++;
            }
            else if (decode is not null)
            {
                message.Take(MessageStampBytes);
                Decode(decode, message.Rest);
            }
        }
    }

    private void Decode(InputCodec.Decoder decode, ReadOnlySpan<byte> json)
    {
        try
        {
            _inputs.Add(decode(json));
        }
        catch (JsonException)
        {
            _unreadable++;
        }
    }
}
