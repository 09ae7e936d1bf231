using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.Navigation;
using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Simulation.Flight;
using Xunit.Abstractions;
using static ReliabOnboard.Monitoring.Navigation.ErrorState;

namespace ReliabOnboard.Monitoring.Tests.Navigation;

/// <summary>The filter's errors against its own covariance (NEES), in simulated flights.</summary>
public sealed class ConsistencyTests(ITestOutputHelper output)
{
    // Fitted to the simulated sensors. The defaults are wider, to cover real sensors.
    private static readonly NavigationOptions AsSimulated = new()
    {
        GyroNoiseRadPerRootS = 0.0003,
        ImuScaleError = 0.008,
        AccelNoiseMpsPerRootS = 0.02,
        GyroBiasRadPerS = 0.004,
        AccelBiasMps2 = 0.12,
        GnssDelayErrorS = 0.04,
        GnssNoiseM = 0.1,
        GnssWanderM = 1.41,
        GnssVelocityNoiseMps = 0.13,
        BaroNoiseM = 0.3,
        MagHeadingOffsetRad = 0.2,
    };

    private static IEnumerable<FlightOptions> Fleet => FilterErrors.Fleet(flights: 20, durationS: 120);

    [Fact]
    public void With_noise_fitted_to_the_sensors_the_filter_knows_its_own_errors()
    {
        var errors = Report(new FilterErrors(FilterErrors.Fleet(flights: 40, durationS: 180), options: AsSimulated));

        // Errors are correlated within a flight, so each flight counts as one independent sample. These are the 95 % bounds of
        // chi-squared over its degrees of freedom: 40 × 9 for the whole, 40 × 3 for each part.
        Assert.InRange(errors.Nees(Attitude, 9), 0.859, 1.151);
        Assert.All([Attitude, Velocity, Position], part => Assert.InRange(errors.Nees(part, 3), 0.763, 1.268));
    }

    [Theory]
    [InlineData(400, 1.3)]
    [InlineData(50, 1.6)]
    [InlineData(10, 2.7)]
    [InlineData(2, 9)]
    public void The_defaults_are_honest_at_any_imu_rate(double imuHz, double tiltDeg)
    {
        var errors = Report(new FilterErrors(Fleet.Select(flight => flight with { ImuHz = imuHz })));

        AssertHonest(errors, Attitude, Velocity, Position);
        Assert.InRange(errors.TiltRmsDeg, 0, tiltDeg);
    }

    [Fact]
    public void At_one_hertz_the_attitude_is_poor_and_the_filter_says_so() =>
        AssertHonest(Report(new FilterErrors(Fleet.Select(flight => flight with { ImuHz = 1 }))), Attitude, Velocity);

    [Fact]
    public void An_accelerometer_that_is_slower_than_the_gyro_is_trusted_less()
    {
        static bool Kept(Sample sample) => sample.Source.Kind != ComponentKind.Accel || Math.Round(sample.TimeS * 50) % 10 == 0;

        AssertHonest(Report(new FilterErrors(Fleet, samples => samples.Where(Kept))), Attitude, Velocity, Position);
    }

    [Fact]
    public void Without_a_magnetometer_the_heading_comes_from_motion()
    {
        var errors = Report(new FilterErrors(Fleet.Select(flight => flight with { Magnetometers = 0 }), fromS: 40));

        AssertHonest(errors, Attitude, Velocity, Position);
        Assert.InRange(errors.HeadingRmsDeg, 0, 5);
    }

    [Fact]
    public void Motion_overrules_a_magnetometer_that_points_backwards()
    {
        static Sample Reversed(Sample sample) =>
            sample.Source.Kind == ComponentKind.Mag ? sample.WithChannel(0, -sample[0]).WithChannel(1, -sample[1]) : sample;

        var errors = Report(new FilterErrors(Fleet, samples => samples.Select(Reversed), fromS: 60));

        Assert.InRange(errors.HeadingRmsDeg, 0, 15);
    }

    [Fact]
    public void Without_a_barometer_gnss_holds_the_altitude() =>
        AssertHonest(
            Report(new FilterErrors(Fleet.Select(flight => flight with { Barometers = 0 }))), Attitude, Velocity, Position);

    [Fact]
    public void With_an_imu_alone_the_tilt_stays_bounded()
    {
        var alone = FilterErrors.Fleet(flights: 6, durationS: 600)
            .Select(flight => flight with { Magnetometers = 0, Barometers = 0, GnssReceivers = 0 });

        var errors = Report(new FilterErrors(alone));

        AssertHonest(errors, Attitude);
        Assert.InRange(errors.TiltRmsDeg, 0, 6);
    }

    [Theory]
    [InlineData(5)]
    [InlineData(3, 4, 5)]
    public void Gnss_may_leave_out_velocity(params int[] channels)
    {
        Sample Without(Sample sample) => sample.Source.Kind == ComponentKind.Gnss
            ? channels.Aggregate(sample, (rest, channel) => rest.WithChannel(channel, double.NaN))
            : sample;

        var errors = Report(new FilterErrors(Fleet, samples => samples.Select(Without)));

        AssertHonest(errors, Attitude, Velocity, Position);
        Assert.InRange(errors.Rms(Velocity, 3), 0, 0.6);
    }

    [Theory]
    [InlineData(10, 7)]
    [InlineData(60, 250)]
    public void Dead_reckoning_errs_no_more_than_it_says(double outageS, double horizontalM)
    {
        var errors = Report(new FilterErrors(
            Fleet, samples => WithOutage(samples, 40, double.PositiveInfinity).TakeWhile(sample => sample.TimeS < 40 + outageS),
            fromS: 40));

        AssertHonest(errors, Attitude, Velocity, Position);
        Assert.InRange(errors.Rms(Position, 2), 0, horizontalM);
        Assert.InRange(errors.TiltRmsDeg, 0, 3);
    }

    [Theory]
    [InlineData(20)]
    [InlineData(60)]
    public void It_is_back_within_seconds_of_an_outage(double outageS)
    {
        var errors = Report(new FilterErrors(Fleet, samples => WithOutage(samples, 20, 20 + outageS), fromS: 23 + outageS));

        AssertHonest(errors, Attitude, Velocity, Position);
        Assert.InRange(errors.Rms(Position, 2), 0, 3);
    }

    [Fact]
    public void It_aligns_in_flight()
    {
        var errors = Report(new FilterErrors(Fleet, samples => samples.Where(sample => sample.TimeS > 50), fromS: 60));

        AssertHonest(errors, Attitude, Velocity, Position);
        Assert.InRange(errors.TiltRmsDeg, 0, 2);
    }

    [Fact]
    public void It_carries_on_across_short_gaps() => AssertHonest(
        Report(new FilterErrors(Fleet, samples => samples.Where(sample => sample.TimeS % 30 < 28.5))), Attitude, Velocity,
        Position);

    private static IEnumerable<Sample> WithOutage(IEnumerable<Sample> samples, double fromS, double toS) =>
        samples.Where(sample => sample.Source.Kind != ComponentKind.Gnss || sample.TimeS < fromS || sample.TimeS > toS);

    // Never overconfident, and never more than about twice too modest in standard deviation.
    private static void AssertHonest(FilterErrors errors, params int[] parts) =>
        Assert.All(parts, part => Assert.InRange(errors.Nees(part, 3), 0.2, 1.27));

    private FilterErrors Report(FilterErrors errors)
    {
        output.WriteLine(
            $"tilt {errors.TiltRmsDeg:0.0}°, heading {errors.HeadingRmsDeg:0.0}°, velocity {errors.Rms(Velocity, 3):0.00} m/s, "
            + $"horizontal {errors.Rms(Position, 2):0.0} m; NEES {errors.Nees(Attitude, 3):0.00}, "
            + $"{errors.Nees(Velocity, 3):0.00}, {errors.Nees(Position, 3):0.00}, whole {errors.Nees(Attitude, 9):0.00}");
        return errors;
    }
}
