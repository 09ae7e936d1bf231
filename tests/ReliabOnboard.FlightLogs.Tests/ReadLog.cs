using System.Text;
using ReliabOnboard.FlightLogs.Csv;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.Samples;

namespace ReliabOnboard.FlightLogs.Tests;

/// <summary>All that reading a log gives.</summary>
internal sealed record ReadLog(LogFormat Format, List<Sample> Samples, List<string> Warnings)
{
    public static ReadLog At(string path)
    {
        var warnings = new List<string>();
        using var log = FlightLog.Open(path, warnings.Add);
        return new ReadLog(log.Format, [.. log.ReadSamples()], warnings);
    }

    /// <summary>The file has no extension: only its content can tell its format.</summary>
    public static ReadLog Of(byte[] bytes)
    {
        using var folder = new TemporaryFolder();
        return At(folder.Write("log", bytes));
    }

    public static ReadLog Of(string text) => Of(Encoding.UTF8.GetBytes(text));

    public List<Sample> From(string unit) => ComponentId.TryParse(unit, out var id)
        ? Samples.FindAll(sample => sample.Source == id)
        : throw new ArgumentException(unit);

    /// <summary>Lines such as "1.5 baro0 101325 20", to the precision that a float holds.</summary>
    public List<string> Lines(string? unit = null) => (unit is null ? Samples : From(unit)).ConvertAll(sample =>
    {
        var values = Enumerable.Range(0, sample.Channels.Count).Where(channel => !SelfReports.IsLeftOut(sample, channel))
            .Select(channel => (float)Math.Round(sample[channel], 5) + 0f);
        return $"{sample.TimeS} {sample.Source} {string.Join(' ', values)}";
    });

    public string Export()
    {
        using var csv = new StringWriter();
        CsvWriter.Write(Samples, csv);
        return csv.ToString();
    }

    public void AssertOrdered() => Assert.Equal(Samples.OrderBy(sample => sample.TimeS).ThenBy(sample => sample.Source), Samples);
}
