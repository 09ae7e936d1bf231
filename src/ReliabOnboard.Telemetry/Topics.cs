namespace ReliabOnboard.Telemetry;

/// <param name="vehicle">Null gives the filters that match every vehicle.</param>
internal sealed class Topics(VehicleId? vehicle)
{
    private const string Root = "reliab/v1/";

    public string Status { get; } = Of(vehicle, "status");

    public string State { get; } = Of(vehicle, "state");

    public string Risk { get; } = Of(vehicle, "risk");

    public string Events { get; } = Of(vehicle, "events");

    /// <summary>Where the pre-flight check tries the access list. No station listens to it.</summary>
    public string Check { get; } = Of(vehicle, "check");

    /// <summary>The filter that matches every topic of this vehicle.</summary>
    public string All { get; } = Of(vehicle, "#");

    /// <summary>Null for a topic that is not one of ours.</summary>
    public static (VehicleId Vehicle, string Channel)? Split(string topic) =>
        topic.StartsWith(Root, StringComparison.Ordinal)
        && topic[Root.Length..].Split('/') is [var name, var channel]
        && VehicleId.ParseOrNull(name) is { } id
            ? (id, channel)
            : null;

    private static string Of(VehicleId? vehicle, string channel) => $"{Root}{vehicle?.ToString() ?? "+"}/{channel}";
}
