using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Service.Configuration;
using ReliabOnboard.Service.Hardware;

namespace ReliabOnboard.Service.PreflightCheck;

internal static class CompanionCheck
{
    /// <returns>The reason for a no-go, if there is one.</returns>
    public static string[] Run(AircraftConfig config, CompanionGauges gauges, TextWriter output)
    {
        var vitals = gauges.Read(lateS: 0);
        string?[] known =
        [
            vitals.UnderVoltage == 0 ? "supply good" : null,
            double.IsNaN(vitals.TemperatureC) ? null : $"{vitals.TemperatureC:F0} °C",
            double.IsNaN(vitals.FreeMb) ? "free space unknown" : $"{vitals.FreeMb / 1000:F1} GB free",
        ];
        output.WriteLine($"{CompanionVitals.Id,-14} {string.Join(", ", known.OfType<string>())}");
        return vitals.Trouble is { } trouble && !config.Monitor.Ignored.Contains(CompanionVitals.Id)
            ? [$"{CompanionVitals.Id} failed: {trouble}"]
            : [];
    }
}
