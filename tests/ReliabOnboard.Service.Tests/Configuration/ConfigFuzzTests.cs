using ReliabOnboard.Devices.Calibration;
using ReliabOnboard.InputFiles;
using ReliabOnboard.Service.Configuration;
using ReliabOnboard.Simulation.Scenarios;

namespace ReliabOnboard.Service.Tests.Configuration;

/// <summary>Files are only read here: nothing that they name is contacted or opened, outside an empty folder.</summary>
public sealed class ConfigFuzzTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_damaged_configuration_is_read_or_refused() => new Fuzz("configuration", cases: 200).Run(
        random => Texts.Damage(random, SavedConfigTests.Config, "gyro_count", "bindings", "parachute", "resets", "lane0"),
        text =>
        {
            var monitor = AircraftConfig.Parse(text, "c", _folder.Root).Monitor;
            Assert.True(monitor.Flight.TimeToLandS > 0 && double.IsFinite(monitor.Checks.SilenceS));
        });

    [Fact]
    public void A_damaged_calibration_is_read_or_refused()
    {
        var devices = AircraftConfig.Parse(SavedConfigTests.Config, "c", _folder.Root).Sensors.Setup.Devices.ToList();
        new Fuzz("calibration", cases: 200).Run(random => Texts.Damage(random, SavedConfigTests.Calibration, "soft_iron"), text =>
        {
            _folder.Write("calibration.yaml", text);
            var corrections = new CalibrationFile(_folder.Root).ReadFor(devices).Values;
            Assert.All(corrections, found => Assert.True(double.IsFinite(found.Offset.X)));
        });
    }

    [Fact]
    public void A_damaged_scenario_takes_off_or_is_refused()
    {
        string[] scenarios =
            [SavedConfigTests.Faults, .. Scenario.Names.Select(name => Texts.Shipped($"config/scenarios/{name}.yaml"))];
        new Fuzz("scenario", cases: 200).Run(random => Texts.Damage(random, random.Pick(scenarios), " for ", " on "), text =>
        {
            var (_, samples) = ScenarioReader.Read("s", YamlFile.Parse(text, "s")).Start();
            Assert.All(samples.Take(200), sample => Assert.True(double.IsFinite(sample.TimeS)));
        });
    }
}
