using ReliabOnboard.FlightLogs.Reading;

namespace ReliabOnboard.FlightLogs.DataFlash;

/// <summary>One column of a record. The stored integer is the value times <paramref name="Divisor"/>.</summary>
internal sealed record Column(int Index, int Offset, int Size, TypeCode Type, double Divisor)
{
    public bool IsPlainInteger => Divisor == 1 && Type is not (TypeCode.Single or TypeCode.Double);
}

/// <summary>The layout of one kind of record, as the log's own FMT record declares it.</summary>
internal sealed class RecordFormat
{
    public const int HeaderLength = 3;

    private readonly Dictionary<string, Column> _columns = [];

    public RecordFormat(string name, string types, IReadOnlyList<string> columnNames)
    {
        Name = name;
        ColumnCount = types.Length;
        for (var index = 0; index < types.Length; index++)
        {
            var (type, divisor) = TypeOf(types[index]);
            var size = types[index] switch { 'g' => 2, 'n' => 4, 'N' => 16, 'Z' or 'a' => 64, _ => FieldType.SizeOf(type) };
            if (index < columnNames.Count)
            {
                _columns.TryAdd(columnNames[index].Trim(), new Column(index, Length, size, type, divisor));
            }

            Length += size;
        }

        // In the oldest GPS records TimeMS is the time of the GPS week, and T the time since boot.
        var milliseconds = Find(name.StartsWith("GPS", StringComparison.Ordinal) ? "T" : "TimeMS");
        (Time, TicksPerSecond) = Find("TimeUS") is { } microseconds ? (microseconds, 1e6) : (milliseconds, 1e3);
        Instance = Find("I") ?? Find("Inst") ?? Find("Instance");
    }

    public string Name { get; }

    public int ColumnCount { get; }

    public int Length { get; } = HeaderLength;

    public Column? Time { get; }

    public double TicksPerSecond { get; }

    public Column? Instance { get; }

    public Column? Find(string column) => _columns.GetValueOrDefault(column);

    private static (TypeCode, double) TypeOf(char letter) => letter switch
    {
        'b' => (TypeCode.SByte, 1),
        'B' or 'M' => (TypeCode.Byte, 1),
        'h' => (TypeCode.Int16, 1),
        'H' => (TypeCode.UInt16, 1),
        'i' => (TypeCode.Int32, 1),
        'I' => (TypeCode.UInt32, 1),
        'q' => (TypeCode.Int64, 1),
        'Q' => (TypeCode.UInt64, 1),
        'f' => (TypeCode.Single, 1),
        'd' => (TypeCode.Double, 1),
        'c' => (TypeCode.Int16, 100),
        'C' => (TypeCode.UInt16, 100),
        'e' => (TypeCode.Int32, 100),
        'E' => (TypeCode.UInt32, 100),
        'L' => (TypeCode.Int32, 1e7),
        _ => (TypeCode.String, 1),
    };
}
