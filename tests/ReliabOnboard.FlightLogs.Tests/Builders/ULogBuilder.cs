using System.Text;

namespace ReliabOnboard.FlightLogs.Tests.Builders;

/// <summary>Writes a ULog whose fields, after the timestamp, are all of type double.</summary>
internal sealed class ULogBuilder(double startS = 0)
{
    private readonly List<byte> _bytes = [.. "ULog"u8, 0x01, 0x12, 0x35, 1, .. Microseconds(startS)];
    private readonly List<(string Name, int Instance)> _subscriptions = [];

    public byte[] Bytes => [.. _bytes];

    /// <param name="fields">Such as "device_id x y z" or "q[4]".</param>
    public ULogBuilder Declare(string topic, string fields)
    {
        var typed = fields.Split(' ')
            .Select(field => field.Split('[') is [var name, var count] ? $"double[{count} {name};" : $"double {field};");
        return Message('F', Encoding.ASCII.GetBytes($"{topic}:uint64_t timestamp;{string.Concat(typed)}uint8_t[4] _padding0;"));
    }

    public ULogBuilder Parameter(string name, int value) => Parameter($"int32_t {name}", BitConverter.GetBytes(value));

    public ULogBuilder Parameter(string name, float value) => Parameter($"float {name}", BitConverter.GetBytes(value));

    public ULogBuilder Add(string topic, int instance, double timeS, params double[] values)
    {
        if (!_subscriptions.Contains((topic, instance)))
        {
            Message('A', [(byte)instance, (byte)_subscriptions.Count, 0, .. Encoding.ASCII.GetBytes(topic)]);
            _subscriptions.Add((topic, instance));
        }

        var id = (byte)_subscriptions.IndexOf((topic, instance));
        return Message('D', [id, 0, .. Microseconds(timeS), .. values.SelectMany(BitConverter.GetBytes)]);
    }

    public ULogBuilder Message(char type, byte[] body)
    {
        _bytes.AddRange([.. BitConverter.GetBytes((ushort)body.Length), (byte)type, .. body]);
        return this;
    }

    private static byte[] Microseconds(double timeS) => BitConverter.GetBytes((long)Math.Round(timeS * 1e6));

    private ULogBuilder Parameter(string key, byte[] value) =>
        Message('P', [(byte)key.Length, .. Encoding.ASCII.GetBytes(key), .. value]);
}
