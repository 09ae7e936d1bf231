using ReliabOnboard.FlightLogs.Csv;
using ReliabOnboard.Simulation;
using ReliabOnboard.Simulation.Flight;

namespace ReliabOnboard.Cli.Tests.Replay;

/// <summary>The first 30 s of a healthy simulated flight, as a CSV log.</summary>
public sealed class ShortFlight : IDisposable
{
    public ShortFlight()
    {
        using var file = File.CreateText(Log);
        CsvWriter.Write([.. new FlightSimulator(new FlightOptions()).Samples().TakeWhile(sample => sample.TimeS < 30)], file);
    }

    public TemporaryFolder Folder { get; } = new();

    public string Log => Folder.PathOf("flight.csv");

    public void Dispose() => Folder.Dispose();
}
