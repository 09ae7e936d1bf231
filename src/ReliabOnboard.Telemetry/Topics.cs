namespace ReliabOnboard.Telemetry;

internal sealed class Topics(VehicleId vehicle)
{
    private const string Root = "reliab/v1";

    public string Status { get; } = $"{Root}/{vehicle}/status";

    public string State { get; } = $"{Root}/{vehicle}/state";

    public string Risk { get; } = $"{Root}/{vehicle}/risk";

    public string Events { get; } = $"{Root}/{vehicle}/events";

    /// <summary>The filter that matches every topic of this vehicle.</summary>
    public string All { get; } = $"{Root}/{vehicle}/#";
}
