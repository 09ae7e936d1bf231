using System.CommandLine;
using ReliabOnboard.Cli.Arguments;
using ReliabOnboard.Cli.Output;
using ReliabOnboard.FlightLogs;
using ReliabOnboard.FlightLogs.Csv;
using ReliabOnboard.InputFiles;

namespace ReliabOnboard.Cli.Logs;

internal static class ExportCommand
{
    private const int OutputBufferSize = 1 << 16;

    public static Command Create()
    {
        var log = LogArgument.Create();
        var export = new Command(
            "export", "Write a log's samples as CSV, in SI units.\nExample: reliab export flight.bin > flight.csv");
        export.Arguments.Add(log);
        export.SetAction(parsed => Export(parsed.GetRequiredValue(log)));
        return export;
    }

    private static int Export(string path)
    {
        using var log = FlightLog.Open(path, warning => Console.Error.WriteLine($"warning: {warning}"));
        try
        {
            // The console stream discards what a closed pipe no longer wants, so `| head` ends quietly.
            using var output = new StreamWriter(Console.OpenStandardOutput(), bufferSize: OutputBufferSize);
            CsvWriter.Write(log.ReadSamples(), output);
        }
        catch (IOException error)
        {
            throw new InputException(new Place("standard output"), error.Message);
        }

        return ExitStatus.Done;
    }
}
