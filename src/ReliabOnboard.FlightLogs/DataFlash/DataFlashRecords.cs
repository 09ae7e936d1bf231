using ReliabOnboard.Monitoring.Geometry;

namespace ReliabOnboard.FlightLogs.DataFlash;

/// <summary>A cursor over the records of a DataFlash log, binary or text, with values scaled as their format says.</summary>
internal abstract class DataFlashRecords
{
    protected static readonly RecordFormat FormatOfFormats = new("FMT", "BBnNZ", ["Type", "Length", "Name", "Format", "Columns"]);

    public RecordFormat Format { get; protected set; } = FormatOfFormats;

    /// <summary>Since boot. A record without a time takes that of the last one with; NaN before the first.</summary>
    public double TimeS { get; private set; } = double.NaN;

    /// <summary>NaN where this version of the record has no such column.</summary>
    public double this[string column] => Format.Find(column) is { } found ? Number(found) : double.NaN;

    /// <summary>Counted from 0, whether it stands in a column or, as in IMU2 and BAR3, in the record's name.</summary>
    public int Instance => Format.Instance is { } column ? (int)Number(column)
        : Format.Name is [.., >= '2' and <= '9' and var digit] ? digit - '1'
        : 0;

    /// <summary>A <see cref="Required"/> column of this record is missing, so its declaration is damaged.</summary>
    public bool IsIncomplete { get; private set; }

    public double Required(string column)
    {
        var found = Format.Find(column);
        IsIncomplete |= found is null;
        return found is null ? double.NaN : Number(found);
    }

    public Vec3 Vector(string x, string y, string z) => new(Required(x), Required(y), Required(z));

    public string Text(string column) => Format.Find(column) is { } found ? Text(found) : "";

    public bool MoveNext()
    {
        if (!ReadRecord())
        {
            return false;
        }

        IsIncomplete = false;
        TimeS = Format.Time is { } time ? Number(time) / Format.TicksPerSecond : TimeS;
        return true;
    }

    protected abstract bool ReadRecord();

    protected abstract double Number(Column column);

    protected abstract string Text(Column column);
}
