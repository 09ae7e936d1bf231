using ReliabOnboard.Reliability.Expressions;

namespace ReliabOnboard.Monitoring.Kinds;

/// <summary>What a sample comes from. Samples with the same time are ordered by kind, then by index.</summary>
internal enum ComponentKind : byte
{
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
    Bus,
    Motor,
    Airframe,
    Control,
    Attitude,
    Target,
    Position,
    Home,
    Wind,
    Frame,
    Rotor,
    Homing,
    Companion,
}

internal static class ComponentKinds
{
    public static IReadOnlyList<ComponentKind> All { get; } = Enum.GetValues<ComponentKind>();

    private static readonly KindDescription[] Descriptions = [.. All.Select(Describe)];
    private static readonly string[] Names = [.. All.Select(kind => kind.ToString().ToLowerInvariant())];

    /// <summary>The kinds that measure something, in the order in which people list them: the gyro leads.</summary>
    public static IReadOnlyList<ComponentKind> Sensors { get; } =
    [
        .. All.Prepend(ComponentKind.Gyro).Distinct()
            .Where(kind => kind.Description is { Shape: not (Shape.Flag or Shape.Figures), IsPartOfMonitor: false }),
    ];

    extension(ComponentKind kind)
    {
        public KindDescription Description => Descriptions[(int)kind];

        /// <summary>As in CSV columns, models and configuration keys.</summary>
        public string Name => Names[(int)kind];
    }

    private static KindDescription Describe(ComponentKind kind) => kind switch
    {
        ComponentKind.Vehicle => VehicleKind.Description,
        ComponentKind.Autopilot => AutopilotKind.Description,
        ComponentKind.Accel => AccelKind.Description,
        ComponentKind.Gyro => GyroKind.Description,
        ComponentKind.Mag => MagKind.Description,
        ComponentKind.Baro => BaroKind.Description,
        ComponentKind.Airspeed => AirspeedKind.Description,
        ComponentKind.Gnss => GnssKind.Description,
        ComponentKind.Battery => BatteryKind.Description,
        ComponentKind.Link => LinkKind.Description,
        ComponentKind.Lane => LaneKind.Description,
        ComponentKind.Filter => FilterKind.Description,
        ComponentKind.Bus => BusKind.Description,
        ComponentKind.Motor => MotorKind.Description,
        ComponentKind.Airframe => AirframeKind.Description,
        ComponentKind.Control => ControlKind.Description,
        ComponentKind.Attitude => FlightKinds.Attitude,
        ComponentKind.Target => FlightKinds.Target,
        ComponentKind.Position => FlightKinds.Position,
        ComponentKind.Home => FlightKinds.Home,
        ComponentKind.Wind => FlightKinds.Wind,
        ComponentKind.Frame => FlightKinds.Frame,
        ComponentKind.Rotor => FlightKinds.Rotor,
        ComponentKind.Homing => FlightKinds.Homing,
        ComponentKind.Companion => CompanionKind.Description,
        _ => throw new ArgumentOutOfRangeException(nameof(kind), kind, "Every kind needs a description."),
    };
}
