using System.Text;
using System.Text.RegularExpressions;
using ReliabOnboard.Devices.Calibration;
using ReliabOnboard.InputFiles;
using ReliabOnboard.Mavlink.Transports;
using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Geometry;
using ReliabOnboard.Monitoring.Policy;
using ReliabOnboard.Service.Configuration;
using ReliabOnboard.Simulation.Scenarios;

namespace ReliabOnboard.Service.Tests.Configuration;

public sealed class SavedConfigTests : IDisposable
{
    public const string Config = """
        vehicle: '7'
        fallbacks: active
        mavlink: {url: 'udp:localhost:14550', system: 2, lanes: [25,26,27]}
        mqtt: {url: 'mqtt://localhost', profile: thin}
        recorder: {enabled: true, quota: 1.5 GB}
        parameters: {gnss_rate: 2.5e-3}
        flight: {duration: 7.5 min, time_to_land: 120s}
        detection:
          silence: 0.75s
          tolerance: {baro: 1.5}
        stress: {rated_temperature: -2.5}
        ignore: [mag2]
        spares: {baro0: baro1}
        outputs:
          horn: {pin: 17, active: low, pulse: 0.5s}
        rules:
          - {when: risk_above, only: [link_lost], limit: 0.25, action: gpio, output: horn}
        hardware:
          buses:
            - i2c: 1
              devices:
                - {chip: mpu6050, unit: 3, address: 0x68, rate_hz: 62.5, rotation: {yaw: 90}}
          gnss: [{unit: 3, port: /nowhere/0, baud: 115200}]
        """;

    public const string Calibration = "version: 1\nunits:\n  gyro3: {chip: mpu6050, offset: [0.5, -0.25, 2]}\n";

    public const string Faults = "duration: 1.5min\nrates_hz: {baro: 12.5}\nfaults:\n  - baro1 bias -2.5Pa at 15.5s for 5s\n";

    private static readonly Dictionary<string, Func<string, string>> Habits = new()
    {
        ["clean"] = text => text,
        ["capitals"] = text => text.ToUpperInvariant().Replace("\n", "\r\n"),
        ["decimal commas"] = text => text.Replace('.', ',').Replace("115200", "115 200"),
        ["pasted"] = text => Regex.Replace(Regex.Replace(text, "'(.*?)'", "“$1”"), @"-(?=\d)", "−").Replace(' ', '\u00A0'),
    };

    private readonly TemporaryFolder _folder = new();

    public static TheoryData<string> HabitNames => [.. Habits.Keys];

    public void Dispose() => _folder.Dispose();

    [Theory]
    [MemberData(nameof(HabitNames))]
    public void Every_section_reads_alike(string habit)
    {
        var config = AircraftConfig.Load(Save("AIRCRAFT.YML", Config, habit));

        var (monitor, rule) = (config.Monitor, config.Monitor.Rules!.Single());
        Assert.Equal(("7", "mqtt://localhost:1883"), ($"{config.Vehicle}", $"{config.Mqtt.Broker}"));
        Assert.Equal((FallbackMode.Active, Medium.Udp), (config.Flight.Fallbacks, config.Flight.Address!.Medium));
        Assert.Equal([25, 26, 27], config.Flight.Lanes);
        Assert.Equal(1_500_000_000, config.Recorder.QuotaBytes);
        Assert.Equal(2.5e-3, monitor.Model.Parameters["gnss_rate"]);
        Assert.Equal((450, 0.75, -2.5), (monitor.Flight.DurationS, monitor.Checks.SilenceS, monitor.Stress.RatedTemperatureC));
        Assert.Equal(("link_lost", 0.25, FallbackAction.Gpio), (rule.Only.Single(), rule.Limit, rule.Action));
        Assert.Equal((17, true, 0.5), (rule.Output!.Pin, rule.Output.IsActiveLow, rule.Output.PulseS));
        Assert.Equal((0x68, 62.5), config.Sensors.Setup.Devices.Select(device => (device.Address, device.RateHz)).Single());
        Assert.Equal(115_200, config.Sensors.Setup.Receivers.Single().Baud);
    }

    [Theory]
    [MemberData(nameof(HabitNames))]
    public void Calibrations_and_scenarios_read_alike(string habit)
    {
        Save("calibration.yaml", Calibration, habit);

        var devices = AircraftConfig.Parse(Config, "c", "").Sensors.Setup.Devices;
        var scenario = Scenario.Load(Save("flight.yaml", Faults, habit), new Place("s"));

        Assert.Equal(new Vec3(0.5, -0.25, 2), new CalibrationFile(_folder.Root).ReadFor(devices).Single().Value.Offset);
        Assert.Equal((90, 12.5), (scenario.Flight.DurationS, scenario.Flight.BaroHz));
        Assert.Equal((-2.5, 15.5), scenario.Faults.Select(fault => (fault.Size, fault.StartS)).Single());
    }

    [Fact]
    public void A_password_saved_by_Notepad_is_the_same_password()
    {
        var file = new ConfiguredPath(Save("secret", "\r\nSüß 1,5\r\n \r\n", "clean"), new Place("c"));

        Assert.Equal("Süß 1,5", SecretFiles.Password(file));
    }

    private string Save(string name, string text, string habit) =>
        _folder.Write(name, [.. Encoding.Unicode.GetPreamble(), .. Encoding.Unicode.GetBytes(Habits[habit](text))]);
}
