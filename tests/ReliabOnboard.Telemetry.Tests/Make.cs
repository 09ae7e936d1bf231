using ReliabOnboard.InputFiles;
using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Reliability.Scales;
using ReliabOnboard.Telemetry.Connection;
using ReliabOnboard.Telemetry.Publishing;

namespace ReliabOnboard.Telemetry.Tests;

internal static class Make
{
    public static VehicleId Vehicle(string name = "scout") => VehicleId.Parse(name, new Place("test"));

    public static TelemetryOptions Options(int port) => new(new BrokerAddress("127.0.0.1", port, UsesTls: false), Vehicle());

    public static HealthEvent Health(double timeS, HealthState state = HealthState.Failed, int unit = 0) =>
        new(timeS, new ComponentId(ComponentKind.Gnss, unit), state, "no fix for 1.0 s");

    public static FallbackEvent Landing(double timeS) =>
        new(timeS, FallbackAction.Land, FallbackStatus.Advised, "position_lost: gnss0 and gnss1 have failed");

    /// <summary>About as large as a real aircraft's: seven hazards of five cut sets.</summary>
    public static RiskEvent Risk(double timeS, double probability = 1.2345678901234567e-7)
    {
        CutSetRisk[] cutSets = [.. Enumerable.Repeat(new CutSetRisk(["gnss0", "gnss1"], probability, Active: false), 5)];
        var hazard = new HazardRisk("position_lost", probability, RiskLevel.Low, cutSets);
        return new(timeS, 900, Stale: false, [.. Enumerable.Repeat(hazard, 7)]);
    }
}
