using System.Globalization;

namespace ReliabOnboard.Monitoring.Samples;

/// <summary>What a sample comes from. Samples with the same time are ordered by kind, then by index.</summary>
internal enum ComponentKind : byte
{
    /// <summary>The aircraft as a whole: it reports flight state and has no health of its own.</summary>
    Vehicle,
    Autopilot,
    Accel,
    Gyro,
    Mag,
    Baro,
    Airspeed,
    Gnss,
    Battery,
    Link,
    Lane,
    Filter,

    /// <summary>An I²C bus of this computer's, which all sensors on it depend on.</summary>
    Bus,
}

/// <summary>A name such as <c>gyro0</c> or <c>filter</c>, as it appears in CSV columns, models and events.</summary>
internal readonly record struct ComponentId(ComponentKind Kind, int Index = 0) : IComparable<ComponentId>
{
    /// <summary>Units of one kind are numbered below this.</summary>
    public const int MaxUnits = 8;

    private static readonly string[] KindNames = [.. Enum.GetNames<ComponentKind>().Select(name => name.ToLowerInvariant())];

    private static readonly Dictionary<string, ComponentId> ByName = Enum.GetValues<ComponentKind>()
        .SelectMany(kind => Enumerable.Range(0, IsNumbered(kind) ? MaxUnits : 1).Select(index => new ComponentId(kind, index)))
        .ToDictionary(id => id.ToString(), StringComparer.OrdinalIgnoreCase);

    public static IEnumerable<string> AllNames => ByName.Keys;

    /// <summary>The names of all that can have a health.</summary>
    public static IEnumerable<string> PartNames => AllNames.Where(name => name != "vehicle");

    /// <summary>The number of distinct <see cref="Slot"/> values.</summary>
    public static int SlotCount => KindNames.Length * MaxUnits;

    /// <summary>A small dense number, for tables on the per-sample path.</summary>
    public int Slot => (int)Kind * MaxUnits + Index;

    /// <summary>Unless the aircraft flies on them, losing these is only a loss of monitoring.</summary>
    public bool IsPartOfMonitor => Kind is ComponentKind.Lane or ComponentKind.Filter;

    public static ComponentId Named(string name) => ByName[name];

    public static bool TryParse(string name, out ComponentId id) => ByName.TryGetValue(name, out id);

    public int CompareTo(ComponentId other) => Slot - other.Slot;

    public override string ToString() =>
        IsNumbered(Kind) ? KindNames[(int)Kind] + Index.ToString(CultureInfo.InvariantCulture) : KindNames[(int)Kind];

    private static bool IsNumbered(ComponentKind kind) =>
        kind is not (ComponentKind.Vehicle or ComponentKind.Autopilot or ComponentKind.Filter);
}
