using ReliabOnboard.InputFiles;
using ReliabOnboard.Simulation.Faults;
using ReliabOnboard.Simulation.Flight;
using ReliabOnboard.Simulation.Scenarios;

namespace ReliabOnboard.Simulation.Tests.Scenarios;

public sealed class ScenarioTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Every_shipped_scenario_is_built_in_and_its_faults_start_in_the_air()
    {
        var files = Directory.GetFiles(Repository.PathOf("config/scenarios")).Select(Path.GetFileNameWithoutExtension);

        Assert.Equal(files.Order(), Scenario.Names);
        Assert.Contains(Scenario.DefaultName, Scenario.Names);
        Assert.All(Scenario.Names.Select(name => Scenario.Load(name, default)), scenario =>
        {
            var (simulator, samples) = scenario.Start();
            var airborneS = samples.Where(_ => simulator.Truth.Airborne).Select(sample => sample.TimeS).ToList();
            Assert.All(scenario.Faults, fault => Assert.InRange(fault.StartS, airborneS[0] + 5, airborneS[^1] - 20));
        });
    }

    [Fact]
    public void A_file_sets_the_flight_and_its_faults()
    {
        var scenario = Scenario.Load(_folder.Write("mine.yaml", """
            description: Mine
            airframe: fixed_wing
            duration: 2min
            seed: 7
            units: {imu: 1, mag: 0, baro: 2, gnss: 4, battery: 5}
            rates_hz: {imu: 400, mag: 20, baro: 25, gnss: 1}
            faults:
              - airspeed0 blocked at 30s
            """), default);

        var expected = new FlightOptions
        {
            Airframe = Airframe.FixedWing,
            DurationS = 120,
            Seed = 7,
            Imus = 1,
            Magnetometers = 0,
            Barometers = 2,
            GnssReceivers = 4,
            Batteries = 5,
            Motors = 1,
            ImuHz = 400,
            MagHz = 20,
            BaroHz = 25,
            GnssHz = 1,
        };
        Assert.Equal(("mine", "Mine", expected), (scenario.Name, scenario.Description, scenario.Flight));
        Assert.Equal(FaultKind.Blocked, Assert.Single(scenario.Faults).Kind);
    }

    [Theory]
    [InlineData("duratoin: 90s", "1:1: unknown key 'duratoin'; did you mean 'duration'?")]
    [InlineData("duration: 5s", "1:11: a flight lasts from 30s to 48h")]
    [InlineData("version: 2", "1:10: this program reads scenarios of version 1")]
    [InlineData("units: {imu: 9}", "1:14: 9 is above the greatest allowed value, 8")]
    [InlineData("faults:\n  - gyro3 frozen at 9s", "2:5: this aircraft has no gyro3")]
    [InlineData("faults:\n  - airspeed0 blocked at 9s", "2:5: this aircraft has no airspeed0")]
    [InlineData("faults:\n  - gyro0 frozen at 1h", "2:5: the flight is over after 300s")]
    [InlineData("faults:\n  - gyro0 frozn at 9s", "2:5: unknown gyro fault 'frozn'; did you mean 'frozen'?")]
    public void A_mistake_is_named_with_its_place(string yaml, string message)
    {
        var path = _folder.Write("bad.yaml", yaml);

        Assert.Equal($"{path}:{message}", Assert.Throws<InputException>(() => Scenario.Load(path, default)).Message);
    }

    [Theory]
    [InlineData("nomnal", "--scenario: unknown scenario 'nomnal'; did you mean 'nominal'?")]
    [InlineData("absent.yaml", "absent.yaml: no such file")]
    public void An_unknown_name_or_file_is_refused(string name, string message) =>
        Assert.Equal(message, Assert.Throws<InputException>(() => Scenario.Load(name, new Place("--scenario"))).Message);
}
