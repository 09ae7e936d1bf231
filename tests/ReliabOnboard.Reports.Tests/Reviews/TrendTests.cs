using ReliabOnboard.Monitoring.Geometry;
using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Reports.Flights;
using ReliabOnboard.Reports.Reviews;

namespace ReliabOnboard.Reports.Tests.Reviews;

public sealed class TrendTests
{
    [Fact]
    public void Each_figure_is_what_the_flight_was_made_with()
    {
        var figures = Hover(weakest: 0.8, ohms: 0.025).ToDictionary(figure => $"{figure.Component}", figure => figure.Value);

        // Motor 0 is asked for 1/0.8 of the others' thrust, so the average motor for 1.0625.
        Assert.Equal(85, figures["motor0"], tolerance: 0.01);
        Assert.Equal(106.25, figures["motor1"], tolerance: 0.01);
        Assert.Equal(25, figures["battery0"], tolerance: 0.5);
        Assert.Equal(12, figures["airframe"], tolerance: 0.01);

        // A sine's standard deviation is its amplitude over √2.
        Assert.Equal(10 / Math.Sqrt(2), figures["mag0"], tolerance: 0.1);
    }

    [Fact]
    public void A_fading_motor_is_named_in_the_order_of_the_logs_numbers_and_nothing_else_is()
    {
        ReviewedFlight[] flights =
        [
            .. Enumerable.Range(8, 4).Select(number => new ReviewedFlight(
                $"{number}.BIN", "scout", null, 60, new(Grade.Clean, ""), "", Hover(1 - 0.06 * (number - 8), ohms: 0.02))),
        ];

        var trends = Assert.Single(new FleetReview(flights, []).Aircraft).Trends;

        Assert.Equal("Motor 1 (motor0) effectiveness", Assert.Single(trends, trend => trend.IsDrifting).Title);
    }

    private static Figure[] Hover(double weakest, double ohms)
    {
        var wear = new Wear();
        wear.Hear(FlightSamples.Frame(0, rotors: 4, engines: 0, hasWing: false, expo: 1), isAloft: false);
        foreach (var timeS in Enumerable.Range(0, 1000).Select(tick => tick / 10.0))
        {
            var currentA = 20 + 5 * Math.Sin(timeS);
            Sample[] samples =
            [
                .. Enumerable.Range(0, 4)
                    .Select(motor => FlightSamples.Motor(timeS, motor, Math.Sqrt(motor == 0 ? 0.4 / weakest : 0.4))),
                Sample.Battery(timeS, 0, 16.8 - timeS / 1000 - ohms * currentA, currentA, double.NaN),
                FlightSamples.Airframe(timeS, 12, 60, 0),
                Sample.Mag(timeS, 0, new Vec3(50 + 5 * Math.Sin(timeS), 0, 0)),
            ];
            Array.ForEach(samples, sample => wear.Hear(sample, isAloft: true));
        }

        return wear.Figures();
    }
}
