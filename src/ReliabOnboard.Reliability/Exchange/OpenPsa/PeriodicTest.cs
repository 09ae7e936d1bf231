namespace ReliabOnboard.Reliability.Exchange.OpenPsa;

/// <summary>Open-PSA's unit that fails unseen, and goes to repair when a test finds it.</summary>
/// <param name="Gamma">The chance that starting a test fails it.</param>
/// <param name="Sigma">The chance that a test finds a failure.</param>
/// <param name="Omega">The chance that a repair leaves it failed.</param>
internal sealed record PeriodicTest(
    double Rate, double RateInTest, double RepairRate, double Interval, double First, double Gamma, double Duration,
    bool IsAvailableInTest, double Sigma, double Omega)
{
    // First passage looks at each of them.
    private const int MaxTests = 10_000;

    /// <param name="given">The arguments before the time.</param>
    /// <returns>Null if they make no sense.</returns>
    public static Quantity? Of(double[] given, XmlElement expression)
    {
        var test = given switch
        {
            [var rate, > 0 and var interval, var first] =>
                new PeriodicTest(rate, 0, double.PositiveInfinity, interval, first, 0, 0, true, 1, 0),
            [var rate, var repair, > 0 and var interval, var first] =>
                new PeriodicTest(rate, 0, repair, interval, first, 0, 0, true, 1, 0),
            [_, _, _, > 0, _, <= 1, _, _, <= 1, <= 1] and var v when v[6] <= v[3] =>
                new PeriodicTest(v[0], v[1], v[2], v[3], v[4], v[5], v[6], v[7] != 0, v[8], v[9]),
            _ => null,
        };
        return test is null ? null : new Quantity(test.Unavailability)
        {
            TestedRate = test.Rate,
            Breaks = hours => hours / test.Interval <= MaxTests
                ? test.Breaks(hours)
                : throw expression.Error($"the mission holds more than the limit of {MaxTests:N0} tests"),
        };
    }

    private IEnumerable<double> Breaks(double hours) => Enumerable.Range(0, MaxTests + 1)
        .Select(test => First + (test * Interval))
        .TakeWhile(start => start < hours).SelectMany(start => new[] { start, start + Duration });

    private double Unavailability(double hours)
    {
        if (hours <= First)
        {
            return Exposure.ToChance(Rate * hours);
        }

        // At the very time of a test it has begun, but a repair that takes no time is not yet done.
        var elapsed = (hours - First) / Interval;
        var periods = double.IsInfinity(RepairRate) ? Math.Ceiling(elapsed) - 1 : Math.Floor(elapsed);
        var since = Math.Clamp(hours - First - (periods * Interval), 0, Interval);
        var before = Repeat(Wait(new Mix(1, 0, 0), First), periods);
        var now = since <= Duration ? Test(before, since) : Wait(Test(before, Duration), since - Duration);
        var underTest = since <= Duration && !IsAvailableInTest ? before.Working * Survives(since) : 0;
        return Math.Min(1, now.Failed + now.InRepair + underTest);
    }

    private double Survives(double testHours) => (1 - Gamma) * Math.Exp(-RateInTest * testHours);

    // One period is a linear map, so many are its repeated squares.
    private Mix Repeat(Mix mix, double periods)
    {
        var map = Array.ConvertAll<Mix, Mix>(
            [new(1, 0, 0), new(0, 1, 0), new(0, 0, 1)], start => Wait(Test(start, Duration), Interval - Duration));
        for (; periods > 0 && double.IsFinite(periods); periods = Math.Floor(periods / 2))
        {
            mix = periods % 2 == 1 ? mix.Through(map) : mix;
            map = Array.ConvertAll(map, row => row.Through(map));
        }

        return mix;
    }

    private Mix Wait(Mix mix, double hours) => Repaired(mix.InRepair, hours)
        .Plus(mix.Working * Math.Exp(-Rate * hours), mix.Failed + (mix.Working * Exposure.ToChance(Rate * hours)), 0);

    private Mix Test(Mix mix, double hours)
    {
        var failed = mix.Failed + (mix.Working * (Gamma + ((1 - Gamma) * Exposure.ToChance(RateInTest * hours))));
        return Repaired(mix.InRepair, hours).Plus(mix.Working * Survives(hours), (1 - Sigma) * failed, Sigma * failed);
    }

    /// <summary>Where the units that are in repair stand after that time.</summary>
    private Mix Repaired(double share, double hours)
    {
        if (hours == 0)
        {
            return new Mix(0, 0, share);
        }

        var gap = Math.Abs(RepairRate - Rate) * hours;
        var stillGood = double.IsInfinity(RepairRate) ? Math.Exp(-Rate * hours)
            : RepairRate * hours * Math.Exp(-Math.Min(Rate, RepairRate) * hours) * (gap == 0 ? 1 : Exposure.ToChance(gap) / gap);
        var done = Exposure.ToChance(RepairRate * hours);
        var failedAgain = double.IsInfinity(RepairRate) ? Exposure.ToChance(Rate * hours) : Math.Max(0, done - stillGood);
        return new Mix(
            share * (1 - Omega) * stillGood,
            share * ((Omega * done) + ((1 - Omega) * failedAgain)),
            share * Math.Exp(-RepairRate * hours));
    }

    private readonly record struct Mix(double Working, double Failed, double InRepair)
    {
        public Mix Plus(double working, double failed, double inRepair) =>
            new(Working + working, Failed + failed, InRepair + inRepair);

        public Mix Through(Mix[] map) => map.Zip([Working, Failed, InRepair]).Aggregate(default(Mix), (sum, part) =>
            sum.Plus(part.Second * part.First.Working, part.Second * part.First.Failed, part.Second * part.First.InRepair));
    }
}
