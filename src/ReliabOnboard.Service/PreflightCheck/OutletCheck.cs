using ReliabOnboard.Service.Configuration;
using ReliabOnboard.Telemetry.Connection;
using ReliabOnboard.Telemetry.Publishing;

namespace ReliabOnboard.Service.PreflightCheck;

/// <summary>
/// Tries the broker and the recorder's folder. What somebody must mend is a no-go; a broker out of reach is not.
/// </summary>
internal static class OutletCheck
{
    /// <returns>The reasons for a no-go.</returns>
    public static async Task<IEnumerable<string>> RunAsync(
        AircraftConfig config, TelemetryOptions? telemetry, TextWriter output, CancellationToken interrupt)
    {
        string?[] findings =
        [
            telemetry is null ? null : await TryBrokerAsync(telemetry, output, interrupt),
            config.Recorder.IsEnabled ? TryFolder(config.Recorder.In(config.StateFolder).Path) : null,
        ];
        return findings.OfType<string>();
    }

    private static async Task<string?> TryBrokerAsync(TelemetryOptions telemetry, TextWriter output, CancellationToken interrupt)
    {
        try
        {
            var limits = await BrokerTrial.RunAsync(telemetry, TimeProvider.System, interrupt);
            output.WriteLine($"broker         {string.Join("; ", limits.Losses().Prepend("logged in"))}");
            return null;
        }
        catch (BrokerException failure) when (!failure.IsRefusal)
        {
            output.WriteLine($"broker         NOT TRIED, so the ground station may see nothing: {failure.Message}");
            return null;
        }
        catch (BrokerException refusal)
        {
            return $"{telemetry.Broker}: {refusal.Message}";
        }
    }

    // It leaves no folder behind, which might then belong to another user than the service's.
    private static string? TryFolder(string folder)
    {
        var nearest = Path.GetFullPath(folder);
        while (!Path.Exists(nearest) && Path.GetDirectoryName(nearest) is { } parent)
        {
            nearest = parent;
        }

        try
        {
            File.Create(Path.Combine(nearest, $".reliab-check-{Guid.NewGuid():N}"), 1, FileOptions.DeleteOnClose).Dispose();
            return null;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            var cause = File.Exists(nearest) ? "is not a folder" : "cannot be written";
            return $"nothing would be recorded in {folder}: {nearest} {cause}; mend that, or set 'enabled: false' under recorder";
        }
    }
}
