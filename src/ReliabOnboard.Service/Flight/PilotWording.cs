using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Telemetry.Payloads;

namespace ReliabOnboard.Service.Flight;

/// <summary>The gist comes first, because a ground station shows only 50 characters.</summary>
internal static class PilotWording
{
    public static string Of(HealthEvent health) => $"{health.Component} {health.State.WireName()}: {health.Reason}";

    public static string Of(CutSetEvent cutSet) => $"{cutSet.Hazard}: {string.Join(", ", cutSet.Components)}";

    public static string Of(FallbackEvent fallback) => fallback.Action == FallbackAction.Notify
        ? fallback.Reason
        : $"{fallback.Action.WireName().ToUpperInvariant()} {(fallback.Target is { } target ? target + " " : "")}"
            + $"{fallback.Status.WireName()}: {fallback.Reason}";
}
