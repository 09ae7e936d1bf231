using ReliabOnboard.FlightLogs.Reading;
using ReliabOnboard.FlightLogs.Timing;
using ReliabOnboard.Monitoring.Samples;

namespace ReliabOnboard.FlightLogs.Tests;

public class TimelineTests
{
    private readonly DamageReport _damage = new();

    [Theory]
    [InlineData(0, 0)]
    [InlineData(0, 1e9)]
    [InlineData(50, 0)]
    [InlineData(50, 1008)]
    [InlineData(50, 1e9)]
    [InlineData(50, double.NaN)]
    [InlineData(99, 0)]
    [InlineData(99, 1e9)]
    public void A_stray_is_dropped_and_moves_nothing_else(int position, double strayS)
    {
        var samples = Steady(1000);
        samples[position] = samples[position] with { TimeS = strayS };

        Assert.Equal(Steady(1000).Where((_, index) => index != position), Order(samples));
        Assert.StartsWith("skipped 1 sample out of time order", _damage.ToString());
    }

    [Theory]
    [InlineData(0.001)]
    [InlineData(0.03)]
    [InlineData(1.9)]
    public void However_late_within_the_window_samples_come_out_as_a_stable_sort_gives_them(double latestS)
    {
        var random = new Random(1);
        var samples = Enumerable.Range(0, 6000)
            .Select(n => Sample.Airspeed(Math.Round(n / 1000.0 - latestS * random.NextDouble(), 3), random.Next(3), n)).ToList();

        Assert.Equal(samples.OrderBy(sample => sample.TimeS).ThenBy(sample => sample.Source), ReorderWindow.Sort(samples));
    }

    [Theory]
    [InlineData(1e300)]
    [InlineData(-1e300)]
    [InlineData(double.NegativeInfinity)]
    public void A_run_of_wild_stamps_is_neither_a_gap_nor_a_restart(double wildS) => Assert.Equal(
        [.. Steady(0), .. Steady(10)],
        Order([.. Steady(0), .. Steady(0).Select(sample => sample with { TimeS = wildS }), .. Steady(10)]));

    [Fact]
    public void A_change_of_state_survives_its_stray_timestamp()
    {
        var samples = Steady(1000);
        samples.Insert(51, Sample.Vehicle(0, true, true));

        Assert.Contains(Sample.Vehicle(1005, true, true), Order(samples));
    }

    [Fact]
    public void A_gap_stays_and_a_restart_follows_on()
    {
        Assert.Equal([.. Steady(0), .. Steady(5000)], Order([.. Steady(0), .. Steady(5000)]));
        Assert.True(_damage.IsEmpty);
        Assert.Equal([.. Steady(100), .. Steady(119.9)], Order([.. Steady(100), .. Steady(0)]));
    }

    [Fact]
    public void Late_samples_are_sorted_in_and_ties_go_by_component()
    {
        Sample[] ordered =
            [Sample.Gyro(1, 0, default), Sample.Gyro(1, 1, default), Sample.Airspeed(1, 0, 5), Sample.Airspeed(2, 0, 6)];

        Assert.Equal(ordered, Order([ordered[3], ordered[2], ordered[1], ordered[0]]));
    }

    [Fact]
    public void Any_times_come_out_in_order_and_then_pass_unchanged()
    {
        var random = new Random(2);
        for (var trial = 0; trial < 300; trial++)
        {
            var timeS = 0.0;
            var samples = Enumerable.Range(0, 200).Select(index => Sample.Airspeed(
                timeS += random.Next(20) == 0 ? random.Next(-200, 200) : random.Next(-1, 3) / 2.0,
                random.Next(3), index)).ToList();

            var once = Order(samples);

            Assert.Equal(once.OrderBy(sample => sample.TimeS).ThenBy(sample => sample.Source), once);
            Assert.Equal(once, Order(once, dropsIsolated: false));
        }
    }

    [Fact]
    public void Samples_leave_even_when_time_stands_still()
    {
        var taken = 0;
        var frozen = Enumerable.Range(0, 1_000_000).Select(index => Sample.Airspeed(1, 0, taken = index));

        Assert.Equal(0, ReorderWindow.Sort(frozen).First().AirspeedMps);
        Assert.InRange(taken, 1, 200_000);
    }

    private static List<Sample> Steady(double startS) =>
        [.. Enumerable.Range(0, 100).Select(tick => Sample.Airspeed(Math.Round(startS + tick / 10.0, 6), 0, tick))];

    private List<Sample> Order(List<Sample> samples, bool dropsIsolated = true) =>
        [.. ReorderWindow.Sort(new Timeline(_damage, dropsIsolated).Mend(samples))];
}
