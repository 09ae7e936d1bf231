using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Geometry;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Simulation.Flight;

namespace ReliabOnboard.Simulation.Tests.Flight;

public sealed class FlightSimulatorTests
{
    private static readonly FlightOptions Short = new() { DurationS = 60 };

    [Fact]
    public void The_seed_decides_the_flight()
    {
        Assert.Equal(new FlightSimulator(Short).Samples(), new FlightSimulator(Short).Samples());
        Assert.NotEqual(new FlightSimulator(Short).Samples(), new FlightSimulator(Short with { Seed = 2 }).Samples());
    }

    [Theory]
    [InlineData(1)]
    [InlineData(30)]
    [InlineData(400)]
    public void Samples_come_in_order_from_the_units_and_at_the_rates_asked_for(double imuHz)
    {
        var options =
            Short with { Airframe = Airframe.FixedWing, Imus = 2, Magnetometers = 0, Barometers = 1, ImuHz = imuHz, GnssHz = 2 };

        var samples = new FlightSimulator(options).Samples().ToList();

        Assert.DoesNotContain(samples.Zip(samples.Skip(1)), pair =>
            (pair.First.TimeS, pair.First.Source).CompareTo((pair.Second.TimeS, pair.Second.Source)) >= 0);
        var counts = samples.Where(sample => sample.TimeS is > 20.001 and <= 30.001).GroupBy(sample => sample.Source)
            .OrderBy(unit => unit.Key).Select(unit => $"{unit.Key} {unit.Count() / 10}");
        Assert.Equal(
            $"vehicle 2, autopilot 2, accel0 {imuHz}, accel1 {imuHz}, gyro0 {imuHz}, gyro1 {imuHz}, baro0 10, airspeed0 10, "
            + "gnss0 2, gnss1 2, battery0 5, battery1 5, link0 2",
            string.Join(", ", counts));
    }

    [Fact]
    public void Every_flight_arms_takes_off_stays_in_its_envelope_and_lands_on_time()
    {
        for (var seed = 0; seed < 30; seed++)
        {
            var truth = Fly(FlightOptions.Varied(seed, durationS: 200));

            var phases =
                truth.Where((state, i) => i == 0 || (state.Armed, state.Airborne) != (truth[i - 1].Armed, truth[i - 1].Airborne));
            Assert.Equal(
                [(false, false), (true, false), (true, true), (true, false), (false, false)],
                phases.Select(state => (state.Armed, state.Airborne)));
            Assert.InRange(truth[^1].TimeS, 190, 215);
            Assert.InRange(truth.Min(state => state.HeightM), -0.3, 0);
            Assert.InRange(truth.Max(state => state.HeightM), 19, 125);
            Assert.InRange(truth.Max(state => state.Attitude.TiltFromRad(Rotation.Identity)), 0.1, 1.3);
        }
    }

    [Fact]
    public void The_truth_is_the_integral_of_its_own_rates_and_forces()
    {
        var truth = Fly(Short with { ImuHz = 400 });
        var (attitude, velocity) = (truth[0].Attitude, truth[0].VelocityMps);

        // Euler's method, which the simulator does not use.
        foreach (var state in truth.Skip(1))
        {
            attitude *= Rotation.About(state.RateRadPerS / 400);
            velocity += (state.Attitude.Rotate(state.SpecificForceMps2) + new Vec3(0, 0, 9.80665)) / 400;
            Assert.InRange((attitude.Inverse * state.Attitude).ToVector().Length, 0, 0.01);
            Assert.InRange((velocity - state.VelocityMps).Length, 0, 0.03);
        }
    }

    [Theory]
    [InlineData(false, 5)]
    [InlineData(true, 600)]
    public void Told_to_return_it_lands_at_home(bool fixedWing, double withinM)
    {
        var options = new FlightOptions { DurationS = 900, Airframe = fixedWing ? Airframe.FixedWing : Airframe.Multicopter };

        var truth = Fly(options, (60, FallbackAction.Return));

        Assert.InRange(truth.Where(state => state.TimeS > 60).Min(state => (state.PositionM with { Z = 0 }).Length), 0, 50);
        Assert.InRange(truth[^1].PositionM.Length, 0, withinM);
        Assert.InRange(truth[^1].TimeS, 60, 250);
    }

    [Fact]
    public void A_weaker_order_does_not_undo_a_landing()
    {
        var truth = Fly(new FlightOptions(), (60, FallbackAction.Land), (61, FallbackAction.Return), (62, FallbackAction.Gpio));

        Assert.InRange(((truth[^1].PositionM - truth.First(state => state.TimeS > 60).PositionM) with { Z = 0 }).Length, 0, 60);
        Assert.InRange(truth[^1].TimeS, 65, 120);
    }

    [Fact]
    public void Told_to_hold_a_multicopter_stops() =>
        Assert.InRange(
            Fly(new FlightOptions(), (20, FallbackAction.Hold)).First(state => state.TimeS > 40).VelocityMps.Length, 0, 0.5);

    [Fact]
    public void A_battery_sags_under_load_and_runs_down()
    {
        var battery = new FlightSimulator(new FlightOptions()).Samples()
            .Where(sample => sample.Source == new ComponentId(ComponentKind.Battery)).ToList();

        var (idle, loaded) = (battery[0], battery.First(sample => sample.TimeS > 15));

        Assert.InRange(loaded.VoltageV / idle.VoltageV, 0.95, 0.99);
        Assert.InRange(idle.RemainingFraction - battery[^1].RemainingFraction, 0.08, 0.2);
    }

    private static List<FlightState> Fly(FlightOptions options, params (double TimeS, FallbackAction Action)[] orders)
    {
        var (simulator, truth, pending) =
            (new FlightSimulator(options), new List<FlightState>(), new Queue<(double TimeS, FallbackAction Action)>(orders));
        foreach (var sample in simulator.Samples().Where(sample => sample.Source == new ComponentId(ComponentKind.Gyro)))
        {
            truth.Add(simulator.Truth);
            if (pending.TryPeek(out var order) && sample.TimeS >= order.TimeS)
            {
                simulator.Obey(pending.Dequeue().Action);
            }
        }

        return truth;
    }
}
