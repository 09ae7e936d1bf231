using ReliabOnboard.Simulation.Flight;
using ReliabOnboard.Simulation.Noise;

namespace ReliabOnboard.Simulation.Tests;

internal static class MixedFleet
{
    extension(FlightOptions)
    {
        /// <summary>One of a mixed fleet: a third have fixed wings.</summary>
        public static FlightOptions Varied(long seed, double durationS) => new()
        {
            Seed = seed,
            DurationS = durationS,
            Airframe = new Dice(~seed).Chance(1.0 / 3) ? Airframe.FixedWing : Airframe.Multicopter,
        };
    }
}
