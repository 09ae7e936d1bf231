using ReliabOnboard.Devices.Calibration;
using ReliabOnboard.Devices.Chips;
using ReliabOnboard.InputFiles;
using ReliabOnboard.Monitoring.Geometry;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Simulation.Noise;
using ReliabOnboard.Simulation.Rig;
using static ReliabOnboard.Devices.Tests.Support.Wired;

namespace ReliabOnboard.Devices.Tests.Calibration;

public sealed class CalibrationTests
{
    private const double G = 9.80665;

    private static readonly Vec3 EarthUt = new(20, 0, 45);
    private static readonly Vec3 HardIronUt = new(70, -35, 20);

    private static readonly Rotation[] Sides =
    [
        .. new[] { (0, 0), (90, 0), (180, 0), (270, 0), (0, 90), (0, -90) }.Select(side =>
            Rotation.FromEuler(double.DegreesToRadians(side.Item1 + 8), double.DegreesToRadians(side.Item2 - 5), 0)),
    ];

    private readonly Dice _dice = new(1);

    [Fact]
    public void A_gyro_s_bias_is_found_once_the_aircraft_is_left_alone()
    {
        var bias = new Vec3(0.05, -0.12, 0.02);
        Measurement At(double timeS, double stillFromS) => new()
        {
            GyroRadPerS = bias + _dice.Normal3(0.002) + new Vec3(timeS < stillFromS ? Math.Sin(3 * timeS) / 5 : 0, 0, 0),
        };

        Assert.Equal((null, "it was not still"), Calibrate("mpu6050", ComponentKind.Gyro, 10, timeS => At(timeS, 10)));
        AssertNear(bias, Calibrate("mpu6050", ComponentKind.Gyro, 10, timeS => At(timeS, 4)).Result!.Offset, 5e-4);
    }

    [Fact]
    public void An_accelerometer_s_offset_takes_six_sides_held_by_eye()
    {
        var offset = new Vec3(0.4, -0.3, 0.9);
        Measurement At(double timeS, double scale) => new()
        {
            AccelMps2 = Sides[(int)(timeS / 3) % 6].Inverse.Rotate(new Vec3(0, 0, G * scale)) + offset + _dice.Normal3(0.05),
        };

        AssertNear(offset, Calibrate("lsm9ds1", ComponentKind.Accel, 18, timeS => At(timeS, 1.02)).Result!.Offset, 0.02);
        Assert.Equal((null, "rested on 5 of 6 sides"), Calibrate("lsm9ds1", ComponentKind.Accel, 15, timeS => At(timeS, 1)));
        Assert.Contains("reads gravity as 11.8", Calibrate("lsm9ds1", ComponentKind.Accel, 18, timeS => At(timeS, 1.2)).Lack);
    }

    [Theory]
    [InlineData("hmc5883l")]
    [InlineData("bmm150")]
    public void Hard_and_soft_iron_are_undone(string chip)
    {
        var correction = Calibrate(chip, ComponentKind.Mag, 120, timeS => Disturbed(Circling(timeS))).Result!;

        // Uncorrected, the field is off by 80 µT, and by 8 µT with the offset alone.
        AssertNear(HardIronUt, correction.Offset, 0.3);
        Assert.All(Enumerable.Range(0, 120), second =>
            AssertNear(Circling(second), correction.Apply(Disturbed(Circling(second), noiseUt: 0).FieldUt), 0.7));
    }

    [Fact]
    public void Turning_on_the_level_alone_or_beside_a_changing_field_calibrates_nothing()
    {
        Assert.Null(Calibrate("ak8963", ComponentKind.Mag, 120, timeS => Disturbed(Circling(timeS % 20), noiseUt: 2)).Result);
        Assert.Null(Calibrate(
            "ak8963", ComponentKind.Mag, 120, timeS => Disturbed(Circling(timeS) * (1 + Math.Sin(timeS * 2.3) / 4))).Result);
    }

    [Fact]
    public void The_file_keeps_other_units_and_drops_a_correction_when_its_chip_is_swapped()
    {
        using var folder = new TemporaryFolder();
        var file = new CalibrationFile(folder.Root);
        var (gyro, mag) = (new ComponentId(ComponentKind.Gyro), new ComponentId(ComponentKind.Mag));
        folder.Write("calibration.yaml", """
            version: 1
            units:
              gyro0: {chip: mpu6050, offset: [9, 9, 9]}
              mag0: {chip: bmm150, offset: [1, 2, 3], soft_iron: [[2, 0, 0], [0, 1, 0.5], [0, 0.5, 1]]}
            """);

        File.WriteAllBytes(
            file.Path, file.With(new Dictionary<ComponentId, Correction> { [gyro] = new("mpu6050", new Vec3(1e-7, -0.25, 0)) }));

        var corrections = file.ReadFor([Device("mpu6050"), Device("bmm150")]);
        Assert.Equal(new Vec3(1e-7, -0.25, 0), corrections[gyro].Offset);
        Assert.Equal(new Vec3(2, 4, 5), corrections[mag].Apply(new Vec3(2, 4, 7)));
        Assert.Equal([gyro], file.ReadFor([Device("mpu6050"), Device("ak8963")]).Keys);
        folder.Write("calibration.yaml", "version: 2\nunits:");
        Assert.Contains("calibration.yaml:1:10", Assert.Throws<InputException>(() => file.ReadFor([])).Message);
    }

    // A full circle in 20 s, on one side after another.
    private static Vec3 Circling(double timeS) =>
        (Rotation.FromEuler(0, 0, Math.Tau * timeS / 20) * Sides[(int)(timeS / 20) % 6]).Inverse.Rotate(EarthUt);

    // A symmetric distortion whose determinant is 1, to a thousandth.
    private Measurement Disturbed(Vec3 field, double noiseUt = 0.4) => new()
    {
        FieldUt = new Vec3(field.Dot(new(1.15, 0.05, 0)), field.Dot(new(0.05, 0.9, -0.04)), field.Dot(new(0, -0.04, 0.97)))
            + HardIronUt + _dice.Normal3(noiseUt),
    };

    private static (Correction? Result, string Lack) Calibrate(
        string chip, ComponentKind kind, double durationS, Func<double, Measurement> world)
    {
        var setup = Bus(Entry(chip));
        using var bus = new EmulatedBus(setup);
        var driver = Driver.Open(bus.CreateDevice(setup.Devices[0].Address), setup.Devices[0]);
        var session = new CalibrationSession(setup.Devices, [kind]);
        for (var tick = 0; tick < durationS * setup.Devices[0].RateHz; tick++)
        {
            var timeS = tick / setup.Devices[0].RateHz;
            bus.Sockets[0].Chip.Sense(world(timeS));

            // As in flight, the first conversions are not used: they may be from before the set-up.
            if (driver.Read() is { } measurement && tick > 0)
            {
                session.Accept(timeS, setup.Devices[0], measurement);
            }
        }

        var (_, result, lack) = Assert.Single(session.Progress());
        return (result, lack);
    }
}
