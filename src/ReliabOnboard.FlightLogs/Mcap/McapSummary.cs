using System.IO.Hashing;
using ReliabOnboard.FlightLogs.Reading;

namespace ReliabOnboard.FlightLogs.Mcap;

/// <summary>The index and footer that viewers want, made from the file alone.</summary>
internal sealed class McapSummary(LogFile file)
{
    private const int IndexEntryBytes = 16;

    // A chunk's times, sizes, checksum and the name of its compression.
    private const int ChunkHeadBytes = 64;

    private readonly SortedDictionary<Opcode, (RecordBuilder Records, int Count)> _groups = [];
    private readonly SortedDictionary<int, long> _messagesOfChannel = [];
    private (long FirstNs, long LastNs)? _span;

    /// <summary>The end of a file that holds whole records of data and nothing else.</summary>
    public static RecordBuilder EndingOf(LogFile file)
    {
        var summary = new McapSummary(file);
        summary.Survey();
        return summary.Ending(file.Length);
    }

    private void Survey()
    {
        List<RecordPlace> chunkAndIndexes = [];
        foreach (var record in McapFormat.Records(file, McapFormat.Magic.Length))
        {
            if (record.Opcode != Opcode.MessageIndex)
            {
                NoteChunk(chunkAndIndexes);
                chunkAndIndexes.Clear();
            }

            if (record.Opcode is Opcode.Chunk or Opcode.MessageIndex)
            {
                chunkAndIndexes.Add(record);
            }
            else
            {
                Note(record);
            }
        }

        NoteChunk(chunkAndIndexes);
    }

    private void Note(RecordPlace record)
    {
        var fields = new RecordFields(record.ReadBody(file));
        switch (record.Opcode)
        {
            case Opcode.Schema or Opcode.Channel:
                Add(record.Opcode).Raw(fields.Rest).End();
                break;
            case Opcode.Metadata:
                Add(Opcode.MetadataIndex).UInt64(record.Offset).UInt64(record.Length).Text(fields.Text()).End();
                break;
            case Opcode.Attachment:
                var index = Add(Opcode.AttachmentIndex).UInt64(record.Offset).UInt64(record.Length);
                index.UInt64(fields.UInt64()).UInt64(fields.UInt64());
                var (name, mediaType) = (fields.Text(), fields.Text());
                index.UInt64(fields.UInt64()).Text(name).Text(mediaType).End();
                break;
        }
    }

    private void NoteChunk(List<RecordPlace> chunkAndIndexes)
    {
        if (chunkAndIndexes is not [var chunk, .., var lastIndex])
        {
            return;
        }

        var offsets = new RecordBuilder();
        foreach (var index in chunkAndIndexes.Skip(1))
        {
            var head = new RecordFields(index.ReadBody(file, atMost: sizeof(ushort) + sizeof(uint)));
            var channel = head.UInt16();
            _messagesOfChannel[channel] = _messagesOfChannel.GetValueOrDefault(channel) + head.UInt32() / IndexEntryBytes;
            offsets.UInt16(channel).UInt64(index.Offset);
        }

        var fields = new RecordFields(chunk.ReadBody(file, ChunkHeadBytes));
        var (firstNs, lastNs, unpackedBytes, _) = (fields.UInt64(), fields.UInt64(), fields.UInt64(), fields.UInt32());
        _span = (_span?.FirstNs ?? firstNs, lastNs);
        Add(Opcode.ChunkIndex).UInt64(firstNs).UInt64(lastNs).UInt64(chunk.Offset).UInt64(chunk.Length)
            .Counted(offsets.Written).UInt64(lastIndex.End - chunk.End)
            .Text(fields.Text()).UInt64(fields.UInt64()).UInt64(unpackedBytes).End();
    }

    private RecordBuilder Ending(long dataEnd)
    {
        var counts = new RecordBuilder();
        foreach (var (channel, messages) in _messagesOfChannel)
        {
            counts.UInt16(channel).UInt64(messages);
        }

        Add(Opcode.Statistics).UInt64(_messagesOfChannel.Values.Sum()).UInt16(Count(Opcode.Schema)).UInt32(Count(Opcode.Channel))
            .UInt32(Count(Opcode.AttachmentIndex)).UInt32(Count(Opcode.MetadataIndex)).UInt32(Count(Opcode.ChunkIndex))
            .UInt64(_span?.FirstNs ?? 0).UInt64(_span?.LastNs ?? 0).Counted(counts.Written).End();

        // The data section has no checksum of its own (0), and the summary no table of offsets (0): both are optional.
        var ending = new RecordBuilder().Begin(Opcode.DataEnd).UInt32(0).End();
        var summaryStart = ending.Length;
        foreach (var (records, _) in _groups.Values)
        {
            ending.Raw(records.Written);
        }

        ending.Begin(Opcode.Footer).UInt64(dataEnd + summaryStart).UInt64(0).End(bytesToCome: sizeof(uint));
        return ending.UInt32(Crc32.HashToUInt32(ending.Written[summaryStart..])).Raw(McapFormat.Magic);
    }

    private int Count(Opcode opcode) => _groups.GetValueOrDefault(opcode).Count;

    private RecordBuilder Add(Opcode opcode)
    {
        var (records, count) = _groups.GetValueOrDefault(opcode, (new RecordBuilder(), 0));
        _groups[opcode] = (records, count + 1);
        return records.Begin(opcode);
    }
}
