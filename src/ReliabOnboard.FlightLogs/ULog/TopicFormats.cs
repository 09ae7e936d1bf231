using System.Globalization;
using ReliabOnboard.FlightLogs.Reading;

namespace ReliabOnboard.FlightLogs.ULog;

internal readonly record struct Field(int Offset, TypeCode Type, int Count, TopicLayout? Nested = null);

/// <param name="ShortestSize">The logger leaves out trailing padding.</param>
internal sealed record TopicLayout(Dictionary<string, Field> Fields, int Size, int ShortestSize);

/// <summary>The message formats that a ULog declares, such as <c>sensor_baro:uint64_t timestamp;float pressure;</c>.</summary>
internal sealed class TopicFormats
{
    /// <summary>PX4 nests two deep.</summary>
    private const int MaxNesting = 8;

    private readonly Dictionary<string, string> _declarations = [];
    private readonly Dictionary<string, TopicLayout?> _layouts = [];

    public int Count => _declarations.Count;

    public static TypeCode PrimitiveType(string name) => name switch
    {
        "int8_t" => TypeCode.SByte,
        "uint8_t" or "bool" or "char" => TypeCode.Byte,
        "int16_t" => TypeCode.Int16,
        "uint16_t" => TypeCode.UInt16,
        "int32_t" => TypeCode.Int32,
        "uint32_t" => TypeCode.UInt32,
        "int64_t" => TypeCode.Int64,
        "uint64_t" => TypeCode.UInt64,
        "float" => TypeCode.Single,
        "double" => TypeCode.Double,
        _ => TypeCode.Object,
    };

    /// <summary>False for one that is malformed, or repeats a name.</summary>
    public bool TryDeclare(string declaration) =>
        declaration.Split(':', 2) is [var name, var fields] && _declarations.TryAdd(name, fields);

    /// <summary>Null when the declaration is missing or damaged, nested too deep, or larger than a message can be.</summary>
    public TopicLayout? LayoutOf(string name, int depth = 0)
    {
        if (depth > MaxNesting || !_declarations.TryGetValue(name, out var fields))
        {
            return null;
        }

        return _layouts.TryGetValue(name, out var layout) ? layout : _layouts[name] = Lay(fields, depth);
    }

    private TopicLayout? Lay(string declaration, int depth)
    {
        var fields = new Dictionary<string, Field>();
        var (size, shortestSize) = (0, 0);
        foreach (var field in declaration.Split(';', StringSplitOptions.RemoveEmptyEntries))
        {
            ushort count = 1;
            if (field.Split([' ', '[', ']'], StringSplitOptions.RemoveEmptyEntries) is not [var typeName, .. var length, var name]
                || (length is [var digits] && !ushort.TryParse(digits, CultureInfo.InvariantCulture, out count)))
            {
                return null;
            }

            var type = PrimitiveType(typeName);
            var nested = type == TypeCode.Object ? LayoutOf(typeName, depth + 1) : null;
            var itemSize = type == TypeCode.Object ? nested?.Size : FieldType.SizeOf(type);
            if (itemSize is null || size + (long)itemSize * count > ushort.MaxValue)
            {
                return null;
            }

            fields[name] = new Field(size, type, count, nested);
            size += itemSize.Value * count;
            shortestSize = name.StartsWith("_padding", StringComparison.Ordinal) ? shortestSize : size;
        }

        return new TopicLayout(fields, size, shortestSize);
    }
}
