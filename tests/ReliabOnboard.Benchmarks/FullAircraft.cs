using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Simulation;
using ReliabOnboard.Simulation.Flight;

namespace ReliabOnboard.Benchmarks;

/// <summary>
/// Three IMUs at 400 Hz, three magnetometers and barometers at 50 Hz, two receivers at 10 Hz, two batteries and eight motors.
/// </summary>
internal static class FullAircraft
{
    public static FlightOptions Options { get; } = new() { ImuHz = 400, MagHz = 50, BaroHz = 50, GnssHz = 10, Motors = 8 };

    public static IEnumerable<Sample> Flight(double durationS) =>
        new FlightSimulator(Options with { DurationS = durationS }).Samples();
}
