using ReliabOnboard.Monitoring.Geometry;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Simulation.Campaigns;

namespace ReliabOnboard.Simulation.Tests.Campaigns;

public sealed class LinkVariantTests
{
    [Theory]
    [InlineData(50, 10, 10)]
    [InlineData(50, 4, 4)]
    [InlineData(10, 10, 10)]
    [InlineData(5, 10, 5)]
    public void Thinning_gives_the_slower_of_the_two_rates(int sourceHz, double linkHz, int expectedHz)
    {
        var jittery = Enumerable.Range(0, 100 * sourceHz)
            .Select(tick => Sample.Baro((tick + 0.05 * Math.Sin(tick)) / sourceHz, 0, 1e5, 20));

        Assert.Equal(100.0 * expectedHz, new LinkVariant(linkHz, false, false).Apply(jittery, 0).Count(), 1.0);
    }

    [Fact]
    public void Rounding_leaves_whole_milliradians_and_milligauss()
    {
        Sample[] fine = [Sample.Gyro(0, 0, new Vec3(0.0004, 0.0126, -1)), Sample.Mag(0, 0, new Vec3(21.04, -5.57, 43))];

        var rounded = new LinkVariant(null, IsRounded: true, false).Apply(fine, 0);

        Assert.Equal(
            [0, 0.013, -1, 21, -5.6, 43], rounded.SelectMany(sample => new[] { sample[0], sample[1], sample[2] }),
            (expected, actual) => Math.Abs(expected - actual) < 1e-12);
    }

    [Fact]
    public void Joining_in_flight_starts_with_the_state_as_it_then_is()
    {
        Sample[] flight =
        [
            Sample.Vehicle(0, true, false), Sample.Vehicle(5, true, true), Sample.Baro(6, 0, 1e5, 20),
            Sample.Baro(11, 0, 1e5, 20),
        ];

        var joined = new LinkVariant(null, false, IsJoinedInFlight: true).Apply(flight, midFlightS: 10).ToList();

        Assert.Equal(
            [(11, ComponentKind.Vehicle), (11, ComponentKind.Baro)], joined.Select(next => (next.TimeS, next.Source.Kind)));
        Assert.True(joined[0].Airborne);
    }
}
