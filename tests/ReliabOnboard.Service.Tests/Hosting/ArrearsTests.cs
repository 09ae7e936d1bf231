using ReliabOnboard.Service.Hosting;

namespace ReliabOnboard.Service.Tests.Hosting;

public sealed class ArrearsTests
{
    private const double TickS = 0.05;

    [Theory]
    [InlineData(0.95)]
    [InlineData(0.8)]
    [InlineData(0.6)]
    public void KeepsThePaceOfASlowSimulator(double pace)
    {
        var clock = Follow(elapsedS => 100 + pace * elapsedS);

        Assert.Equal(40 * pace, clock[At(50)] - clock[At(10)], tolerance: 0.05);
    }

    [Fact]
    public void LeavesTimeAloneOnALinkThatJittersStallsAndDies()
    {
        var dice = new Random(1);
        var uptimeS = 0.0;

        // Nothing comes from 20 s to 23 s, when all of it does, nor from 40 s on.
        var clock = Follow(elapsedS => uptimeS = elapsedS is (> 20 and < 23) or > 40
            ? uptimeS
            : Math.Max(uptimeS, 100 + elapsedS - 0.1 * dice.NextDouble()));

        Assert.All(clock.Index(), tick => Assert.Equal(tick.Index * TickS, tick.Item));
    }

    [Fact]
    public void MakesUpForADelayThatPasses()
    {
        var clock = Follow(elapsedS => 100 + elapsedS - Math.Max(0, 2 - 0.4 * Math.Abs(elapsedS - 20)));

        Assert.InRange(20 - clock[At(20)], 1.3, 2);
        Assert.Equal(40, clock[At(40)], tolerance: 1e-6);
    }

    [Fact]
    public void NeverRunsAheadOfAQuickSimulator() => Assert.Equal(50, Follow(elapsedS => 1 + 8 * elapsedS)[At(50)]);

    [Fact]
    public void KeepsAtLeastHalfItsPaceThroughACrawlAndAReboot()
    {
        var clock = Follow(elapsedS => elapsedS < 30 ? 100 + 0.01 * elapsedS : elapsedS - 29);

        Assert.All(clock.Zip(clock.Skip(1)), pair => Assert.InRange((pair.Second - pair.First) / TickS, 0.499, 1.501));
        Assert.Equal(10, clock[At(50)] - clock[At(40)], tolerance: 1e-6);
    }

    private static int At(double elapsedS) => (int)Math.Round(elapsedS / TickS);

    /// <returns>The clock's time at each tick of a minute.</returns>
    private static double[] Follow(Func<double, double> uptimeAt)
    {
        var arrears = new Arrears();
        return [.. Enumerable.Range(0, At(60)).Select(tick => tick * TickS).Select(elapsedS =>
        {
            arrears.Note(elapsedS, uptimeAt(elapsedS));
            return elapsedS - arrears.At(elapsedS);
        })];
    }
}
