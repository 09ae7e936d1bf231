using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Monitoring.Units;

namespace ReliabOnboard.Monitoring.Tests.Units;

public sealed class FlightStateTests
{
    [Fact]
    public void A_landing_detector_that_flaps_fifty_times_a_second_is_one_flight()
    {
        var (flight, states) = (new FlightState(), new List<bool>());
        for (var tick = 0; tick < 1000; tick++)
        {
            flight.Accept(Sample.Vehicle(tick / 100.0, armed: true, airborne: tick is > 100 and < 600 && tick % 2 == 0));
            states.Add(flight.IsAirborne);
        }

        Assert.Equal(2, states.Zip(states.Skip(1)).Count(pair => pair.First != pair.Second));
    }

    [Theory]
    [InlineData(30, true, false)]
    [InlineData(10.1, false, true)]
    public void A_true_landing_and_disarming_count_at_once(double timeS, bool armed, bool airborne)
    {
        var flight = new FlightState();
        flight.Accept(Sample.Vehicle(0, armed: true, airborne: false));
        flight.Accept(Sample.Vehicle(10, armed: true, airborne: true));
        Assert.True(flight.IsAirborne);

        flight.Accept(Sample.Vehicle(timeS, armed, airborne));

        Assert.False(flight.IsAirborne);
    }
}
