using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Monitoring.Tests.Support;

namespace ReliabOnboard.Monitoring.Tests.Checks;

public sealed class BurstyLinkTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Units_that_stall_and_catch_up_together_have_no_dropouts(int seed) =>
        Assert.Empty(new MonitorRun(Barometers(new Random(seed))).Blamed);

    // In spells of about ten seconds, the sender pauses and the receiver falls behind. No unit loses a sample to another.
    private static IEnumerable<Sample> Barometers(Random random)
    {
        var (sentS, heardS, trouble) = (0.0, 0.0, 0.0);
        while (sentS < 6000)
        {
            trouble = sentS > 20 && random.NextDouble() < 0.01 ? random.GetItems([0, 0.02, 0.1, 0.3, 0.6], 1)[0] : trouble;
            sentS += 0.1 + Delay(trouble, 5 * random.NextDouble());
            heardS = Math.Max(heardS, sentS + Delay(trouble / 3, 2));
            yield return Sample.Vehicle(heardS, armed: true, airborne: sentS > 3);
            for (var unit = 0; unit < 3; unit++)
            {
                heardS += 1e-4 + Delay(trouble / 10, 0.3);
                yield return Sample.Baro(heardS, unit, 100_130 + 6 * random.NextDouble(), 25);
            }
        }

        double Delay(double chance, double longestS) => random.NextDouble() < chance ? longestS * random.NextDouble() : 0;
    }
}
