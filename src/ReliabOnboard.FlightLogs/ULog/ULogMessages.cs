using System.Text;
using ReliabOnboard.FlightLogs.Reading;
using ReliabOnboard.InputFiles;
using ReliabOnboard.Monitoring.Geometry;
using ReliabOnboard.Monitoring.Samples;
using static System.Buffers.Binary.BinaryPrimitives;

namespace ReliabOnboard.FlightLogs.ULog;

/// <summary>A cursor over the data messages of a ULog. It takes in the definitions on the way.</summary>
internal sealed class ULogMessages
{
    private const int FlagsLength = 40;
    private const byte DataAppendedFlag = 1;

    // After the level, as a digit, and the time.
    private const int TextOffset = 1 + sizeof(ulong);

    private readonly string _path;
    private readonly DamageReport _damage;
    private readonly ULogDefinitions _definitions;
    private readonly ULogFraming _framing;
    private Dictionary<string, Field> _fields = [];

    public ULogMessages(LogFile file, DamageReport damage)
    {
        (_path, _damage) = (file.Path, damage);
        _definitions = new ULogDefinitions(file.Path);
        _framing = new ULogFraming(file, _definitions, damage);
        Span<byte> startUs = stackalloc byte[sizeof(ulong)];
        var isWhole = file.Read(startUs, ULogFraming.FileHeaderLength - startUs.Length) == startUs.Length;
        StartTimeS = isWhole ? ReadUInt64LittleEndian(startUs) / 1e6 : 0;
    }

    /// <summary>When logging began, since boot.</summary>
    public double StartTimeS { get; }

    public IReadOnlyDictionary<string, double> Parameters => _definitions.Parameters;

    /// <summary>Hears the texts that PX4 logged.</summary>
    public Action<AutopilotMessage>? OnText { get; init; }

    public Topic Topic { get; private set; }

    /// <summary>A <see cref="Required"/> field of this message is missing, so its format is damaged.</summary>
    public bool IsIncomplete { get; private set; }

    public double TimeS => this["timestamp"] / 1e6;

    /// <summary>NaN where this version of the topic has no such field.</summary>
    public double this[string name, int index = 0] => _fields.TryGetValue(name, out var field) && index < field.Count
        ? Read(field.Type, field.Offset + index * FieldType.SizeOf(field.Type))
        : double.NaN;

    public static bool Recognises(LogFile file) => file.StartsWith("ULog\u0001\u00125"u8);

    public bool Has(string name) => _fields.ContainsKey(name);

    /// <summary>A field of one item in an array of records; NaN where there is none.</summary>
    public double Nested(string array, int index, string name) =>
        _fields.GetValueOrDefault(array) is { Nested: { } item } items && index < items.Count
        && item.Fields.TryGetValue(name, out var field)
            ? Read(field.Type, items.Offset + index * item.Size + field.Offset)
            : double.NaN;

    public double Required(string name)
    {
        var value = this[name];
        IsIncomplete |= double.IsNaN(value) && !Has(name);
        return value;
    }

    public Vec3 Vector(string name) => new(Required(name), this[name, 1], this[name, 2]);

    public bool MoveNext()
    {
        while (_framing.MoveNext())
        {
            var type = _framing.Type;
            var body = _framing.Body;
            switch (type)
            {
                case 'D' when _definitions.SubscriptionOf(ReadUInt16LittleEndian(body)) is (var topic, { } layout):
                    (Topic, _fields, IsIncomplete) = (topic, layout.Fields, false);
                    return true;
                case 'D':
                    _damage.UnreadableMessage();
                    break;
                case 'L' when body.Length > TextOffset:
                    var text = Encoding.UTF8.GetString(body[TextOffset..]);
                    var isWarning = body[0] - '0' <= AutopilotMessage.WarningSeverity;
                    OnText?.Invoke(AutopilotMessage.Of(ReadUInt64LittleEndian(body[1..]) / 1e6, text, isWarning));
                    break;
                case 'F':
                    _definitions.Declare(body);
                    break;
                case 'A':
                    _definitions.Subscribe(body);
                    break;
                case 'P':
                    _definitions.SetParameter(body);
                    break;
                case 'B' when _framing.IsFirst && body.Length >= FlagsLength:
                    ReadFlags(body);
                    break;
            }
        }

        return false;
    }

    private double Read(TypeCode type, int offset) => sizeof(ushort) + offset + FieldType.SizeOf(type) <= _framing.Body.Length
        ? FieldType.Read(type, _framing.Body[(sizeof(ushort) + offset)..])
        : double.NaN;

    private void ReadFlags(ReadOnlySpan<byte> body)
    {
        var incompatible = ReadUInt64LittleEndian(body[8..]);
        if (incompatible > DataAppendedFlag)
        {
            throw new InputException(
                new Place(_path), $"this ULog needs features that are newer than this program (flags 0x{incompatible:X})");
        }

        for (var offset = 16; incompatible == DataAppendedFlag && offset < FlagsLength; offset += sizeof(long))
        {
            if (ReadInt64LittleEndian(body[offset..]) is > 0 and var appended)
            {
                _framing.ExpectAppendedData(appended);
            }
        }
    }
}
