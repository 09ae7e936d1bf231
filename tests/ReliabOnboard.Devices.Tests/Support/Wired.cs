using ReliabOnboard.Devices.Chips;
using ReliabOnboard.Devices.Setup;
using ReliabOnboard.InputFiles;
using ReliabOnboard.Monitoring.Geometry;

namespace ReliabOnboard.Devices.Tests.Support;

/// <summary>Set-ups from the text that a user would write, and a world for the chips to measure.</summary>
internal static class Wired
{
    public const double G = 9.80665;
    public const double Degree = Math.PI / 180;

    public static Measurement World { get; } = new()
    {
        AccelMps2 = new Vec3(1.5, -2.5, 9.4),
        GyroRadPerS = new Vec3(-0.1, 0.2, 0.05),
        FieldUt = new Vec3(20, -5, -43),
        PressurePa = 95_000,
        TemperatureC = -12.5,
        DynamicPa = 245,
        VoltageV = 25.2,
        CurrentA = -14,
    };

    public static HardwareSetup Hardware(string yaml) => HardwareReader.Read(YamlFile.Parse(yaml, "pi.yaml"));

    public static BusSetup Bus(params string[] devices) =>
        Hardware($"buses: [{{i2c: 1, multiplexer: 0x70, devices: [{{{string.Join("}, {", devices)}}}]}}]").Buses[0];

    public static BusSetup SpiBus(params string[] devices) =>
        Hardware($"buses: [{{spi: 0, devices: [{{{string.Join("}, {", devices)}}}]}}]").Buses[0];

    public static string Entry(string chip) =>
        $"chip: {chip}, unit: 0{(chip.StartsWith("ina", StringComparison.Ordinal) ? ", shunt_ohms: 0.002" : "")}";

    public static DeviceSetup Device(string chip) => Bus(Entry(chip)).Devices[0];

    public static void AssertNear(Vec3 expected, Vec3 actual, double tolerance) =>
        Assert.True((expected - actual).Length <= tolerance, $"Expected {expected}, but found {actual}.");
}
