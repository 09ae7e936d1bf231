using ReliabOnboard.Monitoring.Tests.Support;

namespace ReliabOnboard.Monitoring.Tests.Airworthiness;

public class EnergyTests
{
    // From 30 m: 20 m at 2 m/s and 10 m at 1 m/s. Into 9 m/s of wind, 14 m/s of airspeed makes 5.
    [Theory]
    [InlineData(0, 0, 20)]
    [InlineData(1000, 0, 120)]
    [InlineData(1000, -9, 120)]
    [InlineData(1000, 9, 220)]
    public void The_way_home_takes_distance_height_and_wind(double northM, double windMps, double expectedS)
    {
        var flight = new Quadcopter { DurationS = 10, NorthOfHomeM = northM, WindToNorthMps = windMps };

        Assert.Equal(expectedS, new MonitorRun(flight.Samples()).RiskAt(10).Aircraft!.HomeS, 0.1);
    }

    [Theory]
    [InlineData(0, false)]
    [InlineData(3000, true)]
    public void The_same_charge_is_enough_near_home_and_not_far_from_it(double northM, bool isShort)
    {
        var flight = new Quadcopter { DurationS = 90, NorthOfHomeM = northM, Pack = t => (15 - t / 300, 20, 0.6 - t / 600) };

        var run = new MonitorRun(flight.Samples());

        Assert.Equal(isShort ? ["battery0"] : [], run.Blamed);
        Assert.Equal(0.45 * 600, run.RiskAt(90).Aircraft!.LastsS!.Value, 2.0);
    }

    [Fact]
    public void A_gauge_that_empties_while_the_voltage_stands_is_not_believed() =>
        Assert.Empty(new MonitorRun(new Quadcopter { Pack = t => (16, 20, Math.Max(0, 0.3 - t / 200)) }.Samples()).OfAircraft());

    [Theory]
    [InlineData(20, false)]
    [InlineData(0, true)]
    public void A_falling_voltage_is_a_fade_only_if_the_load_does_not_explain_it(double moreA, bool isFade)
    {
        static double Ramp(double t) => Math.Clamp((t - 30) / 20, 0, 1);
        var run = new MonitorRun(new Quadcopter { Pack = t => (16 - 1.6 * Ramp(t), 15 + moreA * Ramp(t), double.NaN) }.Samples());

        Assert.Equal(isFade ? ["battery0"] : [], run.OfAircraft().Named());
    }
}
