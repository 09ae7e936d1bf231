using System.IO.Hashing;
using ReliabOnboard.FlightLogs.Reading;

namespace ReliabOnboard.FlightLogs.Mcap;

/// <summary>The index and footer that viewers want, made from the file alone, and without holding the index.</summary>
internal sealed class McapSummary(LogFile file, Stream output)
{
    private const int IndexEntryBytes = 16;
    private const int WriteAtBytes = 1 << 15;

    // A chunk's times, sizes, checksum and the name of its compression.
    private const int ChunkHeadBytes = 64;

    private readonly SortedDictionary<Opcode, (RecordBuilder Records, int Count)> _groups = [];
    private readonly SortedDictionary<int, long> _messagesOfChannel = [];
    private readonly Crc32 _checksum = new();
    private (long FirstNs, long LastNs)? _span;
    private int _chunks;

    /// <summary>Ends a file that holds whole records of data and nothing else.</summary>
    public static void WriteEnding(LogFile file, Stream output) => new McapSummary(file, output).WriteEnding();

    private IEnumerable<RecordPlace> Records() => McapFormat.Records(file, McapFormat.Magic.Length);

    private void WriteEnding()
    {
        foreach (var record in Records().Where(record => record.Opcode is not (Opcode.Chunk or Opcode.MessageIndex)))
        {
            Note(record);
        }

        // The data section has no checksum of its own (0), and the summary no table of offsets (0): both are optional.
        var dataEnd = new RecordBuilder().Begin(Opcode.DataEnd).UInt32(0).End();
        output.Write(dataEnd.Written);
        WriteGroups(opcode => opcode < Opcode.ChunkIndex);
        WriteChunkIndexes();
        AddStatistics();
        WriteGroups(opcode => opcode > Opcode.ChunkIndex);
        Write(new RecordBuilder().Begin(Opcode.Footer).UInt64(file.Length + dataEnd.Length).UInt64(0)
            .End(bytesToCome: sizeof(uint)));
        output.Write(new RecordBuilder().UInt32(_checksum.GetCurrentHashAsUInt32()).Raw(McapFormat.Magic).Written);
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

    private void WriteChunkIndexes()
    {
        var indexes = new RecordBuilder();
        List<RecordPlace> chunkAndIndexes = [];
        foreach (var record in Records())
        {
            if (record.Opcode != Opcode.MessageIndex)
            {
                IndexChunk(chunkAndIndexes, indexes);
                chunkAndIndexes.Clear();
            }

            if (record.Opcode is Opcode.Chunk or Opcode.MessageIndex)
            {
                chunkAndIndexes.Add(record);
            }

            if (indexes.Length > WriteAtBytes)
            {
                Write(indexes);
                indexes.Clear();
            }
        }

        IndexChunk(chunkAndIndexes, indexes);
        Write(indexes);
    }

    private void IndexChunk(List<RecordPlace> chunkAndIndexes, RecordBuilder indexes)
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
        _chunks++;
        indexes.Begin(Opcode.ChunkIndex).UInt64(firstNs).UInt64(lastNs).UInt64(chunk.Offset).UInt64(chunk.Length)
            .Counted(offsets.Written).UInt64(lastIndex.End - chunk.End)
            .Text(fields.Text()).UInt64(fields.UInt64()).UInt64(unpackedBytes).End();
    }

    private void AddStatistics()
    {
        var counts = new RecordBuilder();
        foreach (var (channel, messages) in _messagesOfChannel)
        {
            counts.UInt16(channel).UInt64(messages);
        }

        Add(Opcode.Statistics).UInt64(_messagesOfChannel.Values.Sum()).UInt16(Count(Opcode.Schema)).UInt32(Count(Opcode.Channel))
            .UInt32(Count(Opcode.AttachmentIndex)).UInt32(Count(Opcode.MetadataIndex)).UInt32(_chunks)
            .UInt64(_span?.FirstNs ?? 0).UInt64(_span?.LastNs ?? 0).Counted(counts.Written).End();
    }

    private void WriteGroups(Func<Opcode, bool> chosen)
    {
        foreach (var opcode in _groups.Keys.Where(chosen))
        {
            Write(_groups[opcode].Records);
        }
    }

    private void Write(RecordBuilder records)
    {
        _checksum.Append(records.Written);
        output.Write(records.Written);
    }

    private int Count(Opcode opcode) => _groups.GetValueOrDefault(opcode).Count;

    private RecordBuilder Add(Opcode opcode)
    {
        var (records, count) = _groups.GetValueOrDefault(opcode, (new RecordBuilder(), 0));
        _groups[opcode] = (records, count + 1);
        return records.Begin(opcode);
    }
}
