using System.Globalization;

namespace ReliabOnboard.Monitoring.Kinds;

/// <summary>A name such as <c>gyro0</c> or <c>filter</c>, as it appears in CSV columns, models and events.</summary>
internal readonly record struct ComponentId(ComponentKind Kind, int Index = 0) : IComparable<ComponentId>
{
    /// <summary>Sensors of one kind are numbered below this.</summary>
    public const int MaxUnits = 8;

    /// <summary>Twelve lift motors, which is the most that either autopilot drives, and four forward ones.</summary>
    public const int MaxMotors = 16;

    private static readonly Dictionary<string, ComponentId> ByName = ComponentKinds.All
        .SelectMany(kind => Enumerable.Range(0, kind.Description.IsNumbered ? kind.Description.MostUnits : 1)
            .Select(index => new ComponentId(kind, index)))
        .ToDictionary(id => id.ToString(), StringComparer.OrdinalIgnoreCase);

    public static IEnumerable<ComponentId> All => ByName.Values;

    public static IEnumerable<string> AllNames => ByName.Keys;

    /// <summary>The names of all that can have a health.</summary>
    public static IEnumerable<string> PartNames => AllNames.Where(name => ByName[name].Description.HasHealth);

    /// <summary>The number of distinct <see cref="Slot"/> values.</summary>
    public static int SlotCount => ComponentKinds.All.Count * MaxMotors;

    /// <summary>A small dense number, for tables on the per-sample path.</summary>
    public int Slot => (int)Kind * MaxMotors + Index;

    public KindDescription Description => Kind.Description;

    public bool IsPartOfMonitor => Description.IsPartOfMonitor;

    public static ComponentId Named(string name) => ByName[name];

    public static bool TryParse(string name, out ComponentId id) => ByName.TryGetValue(name, out id);

    public int CompareTo(ComponentId other) => Slot - other.Slot;

    public override string ToString() =>
        Description.IsNumbered ? Kind.Name + Index.ToString(CultureInfo.InvariantCulture) : Kind.Name;
}
