using System.IO.Hashing;
using System.Text;
using ZstdSharp;

namespace ReliabOnboard.FlightLogs.Tests.Builders;

/// <summary>Writes a recording without the recorder, so that anything can stand behind a right checksum.</summary>
internal sealed class McapBuilder
{
    private readonly List<byte> _bytes = [0x89, .. "MCAP0\r\n"u8];
    private readonly List<string> _topics = [];

    public McapBuilder()
    {
        string[] entries = ["format", "1", "part", "1", "fallbacks", "active"];
        Add(Record(1, [.. Text(""), .. Text("test")]));
        Add(Record(12, [.. Text("reliab"), .. Counted([.. entries.SelectMany(Text)])]));
    }

    /// <summary>Where each chunk lies.</summary>
    public List<Range> Chunks { get; } = [];

    public byte[] Bytes => [.. _bytes, .. Record(15, new byte[4])];

    public static byte[] Record(byte opcode, byte[] body) => [opcode, .. Long(body.Length), .. body];

    /// <param name="lines">Each a topic, a space and JSON.</param>
    public McapBuilder Messages(IEnumerable<string> lines) =>
        Chunk([.. lines.Select(line => line.Split(' ', 2)).SelectMany(parts => Message(parts[0], parts[^1]))]);

    public McapBuilder Chunk(byte[] records)
    {
        using var compressor = new Compressor(level: 1);
        var packed = compressor.Wrap(records);
        var start = _bytes.Count;
        byte[] head = [.. new byte[16], .. Long(records.Length), .. Crc32.Hash(records), .. Text("zstd")];
        Add(Record(6, [.. head, .. Long(packed.Length), .. packed]));
        Chunks.Add(start.._bytes.Count);
        return Add(Record(7, [1, 0, .. Counted([])]));
    }

    public McapBuilder Add(byte[] bytes)
    {
        _bytes.AddRange(bytes);
        return this;
    }

    public byte[] Message(string topic, string json)
    {
        if (!_topics.Contains(topic))
        {
            Add(Record(4, [(byte)_topics.Count, 0, 0, 0, .. Text(topic), .. Text("json"), .. Counted([])]));
            _topics.Add(topic);
        }

        return Record(5, [(byte)_topics.IndexOf(topic), .. new byte[21], .. Encoding.UTF8.GetBytes(json)]);
    }

    private static byte[] Long(long value) => BitConverter.GetBytes(value);

    private static byte[] Counted(byte[] bytes) => [.. BitConverter.GetBytes(bytes.Length), .. bytes];

    private static byte[] Text(string text) => Counted(Encoding.UTF8.GetBytes(text));
}
