using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Monitoring.Tests.Support;
using ReliabOnboard.Simulation;
using ReliabOnboard.Simulation.Faults;
using ReliabOnboard.Simulation.Flight;

namespace ReliabOnboard.Monitoring.Tests.Airworthiness;

public class SimulatedMotorTests
{
    [Theory]
    [InlineData(1, 1)]
    [InlineData(4, 2)]
    [InlineData(4, 3)]
    [InlineData(6, 4)]
    [InlineData(8, 5)]
    public void Hard_flying_in_gusts_gets_no_warning(int motors, int seed) =>
        Assert.Empty(new MonitorRun(new FlightSimulator(Flight(motors, seed) with { DurationS = 200 }).Samples()).OfAircraft());

    [Theory]
    [InlineData(1, "motor0", true)]
    [InlineData(4, "motor2", true)]
    [InlineData(6, "motor3", false)]
    [InlineData(8, "motor5", false)]
    public void A_stopped_motor_is_named_and_is_the_hazard_where_the_rest_cannot_do_without_it(
        int motors, string motor, bool holds)
    {
        var flight = new FlightSimulator(Flight(motors, seed: 1), FaultText.Parse($"{motor} stopped at 40s", default));

        var run = new MonitorRun(flight.Samples().TakeWhile(sample => sample.TimeS < 60));

        Assert.Equal([motor], run.MotorsNamed());
        Assert.Equal(holds, run.HazardAt(run.Failure(motor).TimeS, "control_lost").Probability == 1);
    }

    [Theory]
    [InlineData("motor1 weak 40% at 40s")]
    [InlineData("motor1 fade 2%/s at 40s")]
    [InlineData("motor1 stopped at 40s")]
    [InlineData("airframe shake 70m/s2 at 40s")]
    [InlineData("battery0 fade 0.15V/s at 40s")]
    public void A_fault_injected_into_the_samples_is_named(string fault) => Assert.Equal(
        fault.Split(' ')[0], new MonitorRun(Samples(4).With(fault)).OfAircraft()[0].Component.ToString());

    [Fact]
    public void Eight_motors_allocate_nothing_between_events()
    {
        var (events, allocated) = (0, 0L);
        var samples = Samples(8).With("motor1 fade 1%/s at 20s").ToArray();

        // The first flight fills the program's tables.
        _ = new MonitorRun(samples);
        var monitor = new HealthMonitor(new(), _ => events++);
        foreach (var sample in samples)
        {
            var (eventsBefore, bytesBefore) = (events, GC.GetAllocatedBytesForCurrentThread());
            monitor.Accept(sample);
            allocated += events == eventsBefore && sample.TimeS > 20 ? GC.GetAllocatedBytesForCurrentThread() - bytesBefore : 0;
        }

        Assert.Equal(0, allocated);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(6)]
    public void Absurd_figures_never_throw_or_give_an_impossible_risk(int motors)
    {
        double[] absurd = [double.NaN, double.PositiveInfinity, 0, 1e300, -1e300, 1e-320, -1, 5, 12];
        var random = new Random(motors);

        var run = new MonitorRun(Samples(motors).Select(sample => random.Next(10) == 0
            ? sample.WithChannel(random.Next(sample.Channels.Count), absurd[random.Next(absurd.Length)])
            : sample));

        Assert.All(run.Risks.SelectMany(risk => risk.Hazards), hazard => Assert.InRange(hazard.Probability, 0, 1));
    }

    private static FlightOptions Flight(int motors, int seed) => new()
    {
        Seed = seed,
        DurationS = 100,
        Motors = motors,
        Airframe = motors == 1 ? Airframe.FixedWing : Airframe.Multicopter,
    };

    private static IEnumerable<Sample> Samples(int motors) => new FlightSimulator(Flight(motors, seed: 1)).Samples();
}
