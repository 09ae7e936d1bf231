using ReliabOnboard.InputFiles;
using ReliabOnboard.Reliability.Design;

namespace ReliabOnboard.Reliability.Tests.Design;

public sealed class AvailabilityTests
{
    private const string Unit = "flight: 4h\nalpha: 0.05\nbeta: 0.3\nunits: {u: {rate: 0.02, spare_delay: 6h}}\n";

    [Fact]
    public void The_published_example_reproduces_and_its_cost_climbs_with_false_alarms()
    {
        var text = File.ReadAllText(Repository.PathOf("config/studies/avionics.yaml"));

        var system = Read(text);

        Assert.Equal([365.1, 374.4], system.Units.Select(unit => Math.Round(unit.WorkingHours, 1)));
        Assert.Equal([0.18, 0.13], system.Units.Select(unit => Math.Round(unit.HiddenHours, 2)));
        Assert.Equal([0, 1], system.Units.Select(unit => unit.WaitingHours));
        Assert.Equal(0.996, system.Readiness.Availability, 0.0005);
        Assert.True(Read(text, ("alpha", 0.02)).ExpensePerHour > system.ExpensePerHour);
    }

    [Fact]
    public void The_closed_forms_agree_with_a_simulation_flight_by_flight()
    {
        var unit = new TestedUnit("u", RatePerHour: 0.02, FlightHours: 4, Alpha: 0.05, Beta: 0.3)
        {
            SpareDelayHours = 6,
            StopHours = 2,
            Test = new(0.5, 10),
            Swap = new(1, 30),
            FalseRepair = new(2, 50),
            Repair = new(5, 70),
        };
        var random = new Random(1);
        var (working, hidden, waiting, cost, flights, good) = (0.0, 0.0, 0.0, 0.0, 0.0, 0.0);
        for (var cycle = 0; cycle < 200_000; cycle++)
        {
            var (life, age) = (-Math.Log(1 - random.NextDouble()) / 0.02, 0.0);
            do
            {
                (age, flights, cost) = (age + 4, flights + 1, cost + 5);
                good += life > age ? 1 : 0;
            }
            while (life > age ? random.NextDouble() >= 0.05 : random.NextDouble() < 0.3);
            (working, hidden, waiting) = (working + Math.Min(life, age), hidden + Math.Max(0, age - life), waiting + 5.5);
            cost += 30 + (life > age ? 100 : 350);
        }

        var (total, closed) = (working + hidden + waiting, unit.Readiness);
        Assert.Equal(working / total, closed.Availability, 0.002);
        Assert.Equal(1 - hidden / total, closed.NotHidden, 0.002);
        Assert.Equal(1 - waiting / total, closed.NotWaiting, 0.002);
        Assert.Equal(good / flights, closed.FlightReliability, 0.002);
        Assert.Equal(cost / total, closed.UpkeepPerHour, 0.05);
    }

    [Fact]
    public void Mixed_structures_follow_the_series_and_parallel_formulas()
    {
        var one = Read(Unit).Readiness;

        var mixed = Read(Unit + "structure: {series: [u, {parallel: [u, u, u]}]}\nwaiting_cost: 100\nhidden_cost: 1000");

        double Mixed(double single) => single * (1 - Math.Pow(1 - single, 3));
        Assert.Equal(Mixed(one.Availability), mixed.Readiness.Availability, 1e-12);
        Assert.Equal(Mixed(one.FlightReliability), mixed.Readiness.FlightReliability, 1e-12);
        Assert.Equal(100 * (1 - Math.Pow(one.NotWaiting, 4)) + 1000 * (1 - Mixed(one.NotHidden)), mixed.LossPerHour, 1e-9);
    }

    [Fact]
    public void A_tiny_rate_keeps_its_hidden_time_of_half_a_flight() =>
        Assert.Equal(2, new TestedUnit("u", 1e-14, 4, 0, 0).HiddenHours, 1e-9);

    [Theory]
    [InlineData(Unit + "structure: {series: [v]}", "5:22: unknown unit 'v'")]
    [InlineData(Unit + "structure: {series: [u], parallel: [u]}", "5:12: give either")]
    [InlineData(Unit + "structure: &loop {series: [*loop]}", "5:12: nested deeper than 64 levels")]
    [InlineData("flight: 4h\nunits: {u: {rate: 1}}", "2:12: 'alpha' is missing for u")]
    [InlineData("flight: 4h\nunits: {u: {rate: 1, alpha: 0, beta: 1}}", "2:12: with beta 1")]
    [InlineData("flight: 4h\nunits: {u: {rate: 1, alpha: 2, beta: 0}}", "2:29: 2 is above")]
    public void A_mistake_is_refused_with_its_place(string text, string message) =>
        Assert.StartsWith($"study:{message}", Assert.Throws<InputException>(() => Read(text)).Message);

    private static TestedSystem Read(string text, params (string, double)[] overrides) =>
        new TestedSystemReader(overrides.ToDictionary()).Read(YamlFile.Parse(text, "study"));
}
