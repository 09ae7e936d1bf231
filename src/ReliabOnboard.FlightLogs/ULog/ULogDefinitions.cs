using System.Text;
using ReliabOnboard.FlightLogs.Reading;
using ReliabOnboard.InputFiles;
using static System.Buffers.Binary.BinaryPrimitives;

namespace ReliabOnboard.FlightLogs.ULog;

/// <summary>One instance of a topic.</summary>
internal readonly record struct Topic(string Name, int Instance = 0);

/// <param name="Layout">Null when the topic's format cannot be used.</param>
internal sealed record Subscription(Topic Topic, TopicLayout? Layout);

/// <summary>The formats, subscriptions and parameters of a ULog, as far as it has been read.</summary>
/// <exception cref="InputException">There are more of them than any autopilot writes.</exception>
internal sealed class ULogDefinitions(string path)
{
    // PX4 writes about 150 formats of 100 kB in all, at most 255 subscriptions, and about 2,000 parameters.
    private const int MaxFormats = 4096;
    private const int MaxFormatBytes = 2 << 20;
    private const int MaxSubscriptions = 8192;
    private const int MaxParameters = 20_000;

    private readonly TopicFormats _formats = new();
    private readonly Dictionary<int, Subscription> _subscriptions = [];
    private int _formatBytes;

    /// <summary>Each parameter's first value.</summary>
    public Dictionary<string, double> Parameters { get; } = [];

    public Subscription? SubscriptionOf(ushort id) => _subscriptions.TryGetValue(id, out var found) ? found : null;

    public void Declare(ReadOnlySpan<byte> body)
    {
        _formatBytes += _formats.TryDeclare(Encoding.Latin1.GetString(body)) ? body.Length : 0;
        Limit(_formats.Count, MaxFormats, "formats");
        Limit(_formatBytes, MaxFormatBytes, "bytes of formats");
    }

    public void Subscribe(ReadOnlySpan<byte> body)
    {
        if (body.Length is > 3 and <= byte.MaxValue)
        {
            var name = Encoding.Latin1.GetString(body[3..]);
            _subscriptions[ReadUInt16LittleEndian(body[1..])] = new(new Topic(name, body[0]), _formats.LayoutOf(name));
            Limit(_subscriptions.Count, MaxSubscriptions, "subscriptions");
        }
    }

    public void SetParameter(ReadOnlySpan<byte> body)
    {
        if (body.Length == 1 + body[0] + sizeof(int)
            && Encoding.Latin1.GetString(body.Slice(1, body[0])).Split(' ') is [("int32_t" or "float") and var type, var name])
        {
            Parameters.TryAdd(name, FieldType.Read(TopicFormats.PrimitiveType(type), body[^sizeof(int)..]));
            Limit(Parameters.Count, MaxParameters, "parameters");
        }
    }

    private void Limit(int count, int most, string what)
    {
        if (count > most)
        {
            throw new InputException(new Place(path), $"this ULog has more than {most:N0} {what}");
        }
    }
}
