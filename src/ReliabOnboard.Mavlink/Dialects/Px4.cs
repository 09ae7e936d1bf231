using ReliabOnboard.Mavlink.Messages;
using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Kinds;

namespace ReliabOnboard.Mavlink.Dialects;

internal static class Px4
{
    private const uint Auto = 4;
    private const uint AutoLoiter = 3;

    // The lowest priority that leaves a unit as the last resort.
    private const int LastResort = 1;

    public static Dialect Dialect { get; } = new(
        "PX4",
        new Dictionary<FallbackAction, Command>
        {
            [FallbackAction.Hold] = Command.SetMode(Auto, AutoLoiter),
            [FallbackAction.Return] = new(CommandId.ReturnToLaunch),

            // NaN for the heading and the place means here; zeros would name a point in the Atlantic.
            [FallbackAction.Land] = new(CommandId.Land, 0, 0, 0, float.NaN, float.NaN, float.NaN, float.NaN),
        },
        new Dictionary<uint, FlightMode>
        {
            [Mode(1)] = new("Manual"),
            [Mode(2)] = new("Altitude"),
            [Mode(3)] = new("Position"),
            [Mode(Auto, AutoLoiter)] = new("Hold", FallbackAction.Hold),
            [Mode(Auto, 4)] = new("Mission"),
            [Mode(Auto, 5)] = new("Return", FallbackAction.Return),
            [Mode(Auto, 6)] = new("Land", FallbackAction.Land),
            [Mode(Auto, 9)] = new("Precision Land", FallbackAction.Land),
            [Mode(6)] = new("Offboard"),
            [Mode(7)] = new("Stabilized"),
            [Mode(10)] = new("Termination", FallbackAction.Land),
        },
        new Dictionary<ComponentKind, Selection>
        {
            [ComponentKind.Baro] = Priorities("BARO"),
            [ComponentKind.Gnss] = new ByPrimary("SENS_GPS_PRIME", ("SENS_GPS_MASK", 0)),
            [ComponentKind.Mag] = Priorities("MAG"),
        });

    private static uint Mode(uint main, uint sub = 0) => (main << 16) | (sub << 24);

    private static BySwitch Priorities(string kind) =>
        new([.. Enumerable.Range(0, 4).Select(unit => $"CAL_{kind}{unit}_PRIO")], LastResort);
}
