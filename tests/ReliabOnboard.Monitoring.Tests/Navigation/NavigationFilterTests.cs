using MathNet.Numerics.LinearAlgebra;
using ReliabOnboard.Monitoring.Geometry;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.Navigation;
using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Simulation;
using ReliabOnboard.Simulation.Faults;
using ReliabOnboard.Simulation.Flight;

namespace ReliabOnboard.Monitoring.Tests.Navigation;

public sealed class NavigationFilterTests
{
    private static readonly Sample[] Flight = [.. new FlightSimulator(new FlightOptions { DurationS = 150 }).Samples()];

    [Fact]
    public void It_aligns_at_rest_to_the_tilt_and_the_magnetic_heading()
    {
        var (filter, attitude) = (new NavigationFilter(), Rotation.FromEuler(0.3, -0.2, 2));
        for (var step = 0; step <= 60; step++)
        {
            Assert.Equal(step > 50, filter.IsAligned);
            filter.Predict(step / 100.0, Vec3.Zero, attitude.Inverse.Rotate(new Vec3(0, 0, -Atmosphere.GravityMps2)));
            filter.UpdateMag(step / 100.0, attitude.Inverse.Rotate(new Vec3(20, 0, 40)));
        }

        Assert.Equal(0, (filter.Solution.Attitude.Inverse * attitude).ToVector().Length, 1e-6);
        Assert.True(double.IsNaN(filter.Solution.Position.LatitudeDeg) && double.IsNaN(filter.Solution.Position.AltitudeM));
    }

    [Fact]
    public void It_learns_biases()
    {
        var (plain, biased) =
            (Fly(Until(100)), Fly(Until(100, "gyro0 bias 0.02rad/s on y at 0s", "accel0 bias 0.4m/s2 on z at 0s")));

        Assert.Equal(0.02, biased.Estimate.State.GyroBiasRadPerS.Y - plain.Estimate.State.GyroBiasRadPerS.Y, 0.001);
        Assert.Equal(0.4, biased.Estimate.State.AccelBiasMps2.Z - plain.Estimate.State.AccelBiasMps2.Z, 0.03);
        Assert.InRange(biased.Covariance.Sigmas(ErrorState.GyroBias).Y, 0, 0.002);
        Assert.InRange(biased.Covariance.Sigmas(ErrorState.AccelBias).Z, 0, 0.1);
    }

    [Theory]
    [InlineData("gnss0 jump 40m at 50s")]
    [InlineData("baro0 bias 300Pa at 50s")]
    public void A_step_is_refused_for_five_seconds_and_then_believed(string fault)
    {
        var (feed, target) = (new FilterFeed(), FaultText.Parse(fault, default).Target);

        var updates = Until(70, fault).Select(sample => (sample.TimeS, sample.Source, feed.Accept(sample).Status))
            .Where(update => update.Source == target && update.TimeS >= 50).ToList();

        Assert.All(updates.Where(update => update.TimeS < 54.9), update => Assert.Equal(UpdateStatus.Gated, update.Status));
        Assert.Equal(55, updates.Single(update => update.Status == UpdateStatus.Recovered).TimeS, 0.3);
        Assert.All(updates.Where(update => update.TimeS > 56), update => Assert.Equal(UpdateStatus.Fused, update.Status));
    }

    [Theory]
    [InlineData("gyro0 bias 60deg/s on x at 40s for 2s")]
    [InlineData("gyro0 bias 90deg/s on y at 40s for 2s")]
    [InlineData("gyro0 bias 90deg/s on z at 40s for 2s")]
    public void It_finds_its_attitude_again_after_being_thrown(string fault) =>
        Assert.InRange(
            (Fly(Until(100, fault)).Solution.Attitude.Inverse * Fly(Until(100)).Solution.Attitude).ToVector().Length, 0, 0.15);

    [Fact]
    public void Innovations_tell_a_bad_candidate_from_a_good_one_and_change_nothing()
    {
        var filter = Fly(Until(60));
        var before = filter.Solution;
        Sample Last(string unit, params string[] faults) => Until(60, faults).Last(sample => sample.Source.ToString() == unit);

        Assert.InRange(Worst(filter.InnovateGnss(60, Last("gnss1").GnssReading)), 0.01, 3);
        var jumped = filter.InnovateGnss(60, Last("gnss1", "gnss1 jump 20m on east at 59s").GnssReading);
        Assert.Equal(20, jumped.East.Residual, 4.0);
        Assert.InRange(Worst(jumped), 8, 20);
        Assert.InRange(filter.InnovateBaro(60, Last("baro0").PressurePa).Sigmas, 0.001, 3);

        // Pressure falls by about 11 Pa a metre.
        Assert.Equal(-10, filter.InnovateBaro(60, Last("baro0").PressurePa + 112).Residual, 1.5);
        Assert.InRange(filter.InnovateMag(60, Last("mag0").Vector).Sigmas, 0.001, 3);
        Assert.InRange(filter.InnovateMag(60, Last("mag0", "mag0 bias 40uT on z at 59s").Vector).Sigmas, 5, 30);
        Assert.Equal(before, filter.Solution);
    }

    [Fact]
    public void Without_gnss_the_published_error_grows()
    {
        double[] times = [39, 45, 60, 90, 140];

        var solutions = times.Select(timeS => Fly(Until(timeS, "gnss0 no-fix at 40s")).Solution).ToList();

        Assert.All(
            solutions.Zip(solutions.Skip(1)), pair => Assert.True(pair.First.HorizontalErrorM < pair.Second.HorizontalErrorM));
        Assert.InRange(solutions[0].HorizontalErrorM, 1, 3);
        Assert.InRange(solutions[^1].HorizontalErrorM, 100, 2000);
    }

    [Fact]
    public void A_copy_carries_on_exactly_as_the_original_does()
    {
        var (original, copy) = (new FilterFeed(), new FilterFeed());
        foreach (var sample in Until(80))
        {
            if (sample.TimeS == 40 && sample.Source == new ComponentId(ComponentKind.Vehicle))
            {
                copy.Filter.CopyFrom(original.Filter);
            }

            original.Accept(sample);
            copy.Accept(sample.TimeS < 40 ? sample.WithChannel(0, 1) : sample);
        }

        Assert.Equal(original.Filter.Solution, copy.Filter.Solution);
    }

    [Fact]
    public void A_restarted_filter_is_as_a_new_one()
    {
        var filter = Fly(Until(40));
        var rest = Until(80).Where(sample => sample.TimeS > 40).ToList();

        filter.Restart();

        Assert.False(filter.IsAligned);
        var feed = new FilterFeed();
        feed.Filter.CopyFrom(filter);
        rest.ForEach(sample => feed.Accept(sample));
        Assert.Equal(Fly(rest).Solution, feed.Filter.Solution);
    }

    [Fact]
    public void A_long_gap_brings_a_fresh_alignment()
    {
        IEnumerable<Sample> WithGap(double endS) => Until(endS).Where(sample => sample.TimeS is < 40 or > 50);

        Assert.False(Fly(WithGap(50.2)).IsAligned);
        Assert.InRange(Fly(WithGap(70)).Solution.Attitude.TiltFromRad(Fly(Until(70)).Solution.Attitude), 0, 0.04);
    }

    [Theory]
    [InlineData(double.NaN)]
    [InlineData(double.PositiveInfinity)]
    [InlineData(-1e300)]
    public void Absurd_readings_are_skipped(double value)
    {
        var filter = Fly(Until(40));
        var (before, vector) = (filter.Solution, new Vec3(value, 0, 0));

        filter.Predict(40.02, vector, Vec3.Zero);
        filter.Predict(40.02, Vec3.Zero, vector);
        UpdateResult[] results =
        [
            filter.UpdateBaro(41, value), filter.UpdateMag(41, vector), filter.UpdateBaro(value, 90_000),
            filter.UpdateGnss(41, new GnssReading(value, 10, 100, Vec3.Zero, 3, 10)),
        ];

        Assert.All(results, result => Assert.Equal(UpdateStatus.Skipped, result.Status));
        Assert.Equal(before, filter.Solution);
    }

    [Fact]
    public void The_covariance_stays_symmetric_and_positive_through_an_hour_without_gnss()
    {
        var hour = new FlightSimulator(new FlightOptions { DurationS = 3600, Imus = 1 }).Samples();

        var filter = Fly(hour.Where(sample => sample.Source.Kind != ComponentKind.Gnss || sample.TimeS < 60));

        var sigmas = Enumerable.Range(0, ErrorState.Count).Select(state => Math.Sqrt(filter.Covariance[state, state])).ToList();
        var correlation = Matrix<double>.Build.Dense(
            ErrorState.Count, ErrorState.Count, (row, column) => filter.Covariance[row, column] / (sigmas[row] * sigmas[column]));
        Assert.InRange((correlation - correlation.Transpose()).InfinityNorm(), 0, 1e-9);
        Assert.All(correlation.Evd().EigenValues, value => Assert.True(value.Real > 0));
    }

    [Fact]
    public void An_update_agrees_with_the_textbook_joseph_form()
    {
        const int Count = ErrorState.Count;
        var covariance = Fly(Until(30)).Covariance;
        Matrix<double> Dense() => Matrix<double>.Build.Dense(Count, Count, (row, column) => covariance[row, column]);
        var (prior, h) =
            (Dense(), Matrix<double>.Build.Dense(1, Count, (_, state) => state switch { 3 => 1, 7 => -0.5, _ => 0 }));
        var gain = prior * h.Transpose() / ((h * prior * h.Transpose())[0, 0] + 0.04);
        gain[0, 0] = 0;
        var kept = Matrix<double>.Build.DenseIdentity(Count) - gain * h;

        covariance.Update([new(3), new(7, -0.5)], 0.04, ErrorState.All & ~1);

        Assert.InRange((kept * prior * kept.Transpose() + gain * gain.Transpose() * 0.04 - Dense()).InfinityNorm(), 0, 1e-12);
    }

    [Fact]
    public void Nothing_is_allocated_per_sample()
    {
        var feed = new FilterFeed();
        long Allocated()
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            foreach (ref readonly var sample in Flight.AsSpan())
            {
                feed.Accept(sample);
            }

            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        // The runtime itself may allocate while it compiles, so the best pass counts.
        Assert.Equal(0, Enumerable.Range(0, 4).Min(_ => Allocated()));
    }

    private static IEnumerable<Sample> Until(double endS, params string[] faults) =>
        new FaultInjector(faults.Select(text => FaultText.Parse(text, default))).Apply(Flight)
            .TakeWhile(sample => sample.TimeS <= endS);

    private static NavigationFilter Fly(IEnumerable<Sample> samples)
    {
        var feed = new FilterFeed();
        foreach (var sample in samples)
        {
            feed.Accept(sample);
        }

        return feed.Filter;
    }

    private static double Worst(GnssInnovation innovation) =>
        Math.Max(Math.Max(innovation.HorizontalSigmas, innovation.Down.Sigmas), innovation.VelocitySigmas);
}
