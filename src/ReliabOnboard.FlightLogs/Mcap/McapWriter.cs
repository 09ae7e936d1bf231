using System.IO.Hashing;
using System.Text;
using ZstdSharp;

namespace ReliabOnboard.FlightLogs.Mcap;

/// <summary>
/// Writes the data section of one file. It only ever appends whole records, so the file can be read wherever it ends;
/// <see cref="McapCloser"/> adds the rest.
/// </summary>
internal sealed class McapWriter : IDisposable
{
    // The fastest of the ordinary levels. Digits of sensor noise gain little from more effort.
    private readonly Compressor _compressor = new(level: 1);
    private readonly FileStream _file;
    private readonly RecordBuilder _output = new();
    private readonly RecordBuilder _chunk = new();
    private readonly MessageIndexer _indexer = new();
    private byte[] _packed = [];
    private int _channels;
    private long _firstNs;
    private long _lastNs;
    private uint _sequence;

    public McapWriter(FileStream file)
    {
        _file = file;
        _output.Raw(McapFormat.Magic).Begin(Opcode.Header).Text("").Text("ReliabOnboard").End();
    }

    public long BytesOnDisk => _file.Position;

    public int BytesInChunk => _chunk.Length;

    public void AddMetadata(string name, IEnumerable<KeyValuePair<string, string>> entries)
    {
        var map = new RecordBuilder();
        foreach (var (key, value) in entries)
        {
            map.Text(key).Text(value);
        }

        _output.Begin(Opcode.Metadata).Text(name).Counted(map.Written).End();
    }

    public void AddAttachment(string name, string mediaType, string text)
    {
        var data = Encoding.UTF8.GetBytes(text);
        _output.Begin(Opcode.Attachment).UInt64(0).UInt64(0).Text(name).Text(mediaType);
        _output.UInt64(data.Length).Raw(data).CrcOfBody().End();
    }

    /// <summary>A channel of JSON messages. It stands outside the chunks, so that no chunk depends on another.</summary>
    public int AddChannel(string topic, string schemaName, string jsonSchema)
    {
        var id = ++_channels;
        _output.Begin(Opcode.Schema).UInt16(id).Text(schemaName).Text("jsonschema").Text(jsonSchema).End();
        _output.Begin(Opcode.Channel).UInt16(id).UInt16(id).Text(topic).Text("json").Counted([]).End();
        return id;
    }

    /// <param name="timeNs">Never less than the last.</param>
    public void AddMessage(int channel, long timeNs, ReadOnlySpan<byte> json)
    {
        (_firstNs, _lastNs) = (_chunk.Length == 0 ? timeNs : _firstNs, timeNs);
        _chunk.Begin(Opcode.Message).UInt16(channel).UInt32(_sequence++).UInt64(timeNs).UInt64(timeNs).Raw(json).End();
    }

    /// <summary>Puts all that was added on the disk itself, where it outlives a loss of power.</summary>
    public void Flush()
    {
        if (_chunk.Length > 0)
        {
            AddChunk();
        }

        _file.Write(_output.Written);
        _file.Flush(flushToDisk: true);
        _output.Clear();
    }

    public void Dispose()
    {
        _compressor.Dispose();
        _file.Dispose();
    }

    private void AddChunk()
    {
        if (Compressor.GetCompressBound(_chunk.Length) is var bound && bound > _packed.Length)
        {
            _packed = new byte[2 * bound];
        }

        var packed = _packed.AsSpan(0, _compressor.Wrap(_chunk.Written, _packed.AsSpan()));
        _output.Begin(Opcode.Chunk).UInt64(_firstNs).UInt64(_lastNs).UInt64(_chunk.Length);
        _output.UInt32(Crc32.HashToUInt32(_chunk.Written)).Text(McapFormat.Compression);
        _output.UInt64(packed.Length).Raw(packed).End();
        _indexer.Write(_chunk.Written, _output);
        _chunk.Clear();
    }
}
