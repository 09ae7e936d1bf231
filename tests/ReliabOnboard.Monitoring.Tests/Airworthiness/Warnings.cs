using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.Tests.Support;

namespace ReliabOnboard.Monitoring.Tests.Airworthiness;

internal static class Warnings
{
    /// <summary>Each time that a motor, the airframe, control or a pack was put in doubt or failed.</summary>
    public static List<HealthEvent> OfAircraft(this MonitorRun run) =>
    [
        .. run.Health.Where(change => change.State is HealthState.Suspect or HealthState.Failed
            && change.Component is { Description.Shape: Shape.Figures } or { Kind: ComponentKind.Battery }),
    ];

    public static string[] Named(this IEnumerable<HealthEvent> warnings) =>
        [.. warnings.Select(change => change.Component.ToString()).Distinct().Order()];

    public static string[] MotorsNamed(this MonitorRun run) =>
        run.OfAircraft().Where(change => change.Component.Kind == ComponentKind.Motor).Named();
}
