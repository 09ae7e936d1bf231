using System.Text.Json;

namespace ReliabOnboard.Telemetry.Tests.Peers;

internal sealed record Received(string Topic, bool Retained, JsonElement Payload)
{
    public string Channel => Topic[(Topic.LastIndexOf('/') + 1)..];

    public long Seq => Payload.GetProperty("seq").GetInt64();

    public string? Text(string field) => Payload.GetProperty(field).GetString();
}

/// <summary>A stock mosquitto_sub that listens to every aircraft.</summary>
internal sealed class Subscriber(int port, params string[] arguments) : IDisposable
{
    public const string Filter = "reliab/v1/#";

    private readonly PeerProcess _process = new(
        "mosquitto_sub", ["-h", "127.0.0.1", "-p", $"{port}", "-q", "1", "-t", Filter, "-F", "%t\t%r\t%p", .. arguments]);

    public IReadOnlyList<Received> Messages =>
        [.. _process.Output.Select(line => line.Split('\t')).Select(
            parts => new Received(parts[0], parts[1] == "1", JsonElement.Parse(parts[2])))];

    public IReadOnlyList<Received> On(string channel) => [.. Messages.Where(message => message.Channel == channel)];

    public Task WaitForStatusAsync(string status) =>
        Eventually.TrueAsync(() => On("status") is [.., var last] && last.Text("status") == status);

    public void Dispose() => _process.Dispose();
}
