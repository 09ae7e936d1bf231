using System.Device.I2c;
using ReliabOnboard.Devices.Chips;
using ReliabOnboard.Devices.Tests.Support;
using ReliabOnboard.Monitoring.Geometry;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Simulation.Rig;
using static ReliabOnboard.Devices.Tests.Support.Wired;

namespace ReliabOnboard.Devices.Tests.Acquisition;

public sealed class FifoTests
{
    // Steep enough that one period's rise is many counts, so that a reading tells when it was converted.
    private const double RiseRadPerS2 = 10;

    public static TheoryData<string> Queued => ["icm42688p", "lsm6dsox", "mpu6050", "mpu6500", "mpu9250", "lsm9ds1"];

    [Fact]
    public void Three_IMUs_at_400_Hz_lose_no_sample_across_a_stall_of_50_ms()
    {
        var setup = Bus(
            "chip: icm42688p, unit: 0, rate_hz: 400", "chip: lsm6dsox, unit: 1, rate_hz: 400",
            "chip: mpu6500, unit: 2, address: 0x69, rate_hz: 400");

        var steady = new Bench(setup) { Truth = Ramp }.Run(2);
        var stalled = new Bench(setup) { Truth = Ramp, Stall = (1, 1.05) }.Run(2);

        Assert.Empty(stalled.Log);
        foreach (var name in new[] { "gyro0", "gyro1", "gyro2" })
        {
            var readings = stalled.Of(name);
            Assert.Equal(steady.Of(name).Select(sample => sample.Vector), readings.Select(sample => sample.Vector));
            Assert.InRange(readings.Count(sample => sample.TimeS is > 0.5 and <= 1.5), 399, 401);

            // Each is stamped within two periods of when it was measured, those from the stall too.
            Assert.All(readings, sample => Assert.InRange(sample.TimeS - sample.Vector.X / RiseRadPerS2, -0.001, 0.006));
        }

        double[] timesS =
            [.. stalled.Samples.Where(sample => sample.Source.Kind == ComponentKind.Gyro).Select(gyro => gyro.TimeS)];
        Assert.Equal(timesS.Order(), timesS);
    }

    [Theory]
    [MemberData(nameof(Queued))]
    public void An_overflow_is_a_gap_that_is_told_once_and_gives_no_wrong_number(string chip)
    {
        var bench = new Bench(Bus(Entry(chip))) { Stall = (1, 2.5) }.Run(3);

        Assert.Contains("lost samples: it was not read before its FIFO was full", Assert.Single(bench.Log));
        Assert.InRange(bench.Of("gyro0", afterS: 1).Count, 48, 51);
        Assert.All(bench.Of("accel0"), sample => AssertNear(new Vec3(1.5, 2.5, -9.4), sample.Vector, 0.01));
    }

    // Picked once a period, a tone at 51 Hz would be a swing of its full size at 1 Hz.
    [Theory]
    [InlineData("icm42688p")]
    [InlineData("lsm6dsox")]
    [InlineData("lsm9ds1")]
    public void Vibration_next_to_the_rate_does_not_become_a_slow_swing(string chip)
    {
        var bench = new Bench(Bus($"{Entry(chip)}, rate_hz: 50"))
        {
            Truth = (timeS, _) => new Measurement { AccelMps2 = new Vec3(20 * Math.Sin(Math.Tau * 51 * timeS), 0, 9.8) },
        }.Run(3);

        double[] forward = [.. bench.Of("accel0").Select(sample => sample.Vector.X)];
        Assert.InRange(forward.Length, 140, 150);
        Assert.All(forward.Chunk(10).SkipLast(1), fifthOfASecond => Assert.InRange(fifthOfASecond.Average(), -1, 1));
    }

    [Theory]
    [InlineData(0.97)]
    [InlineData(1.03)]
    public void A_chip_whose_oscillator_is_off_keeps_its_stamps_in_the_computer_s_time(double factor)
    {
        var bench = new Bench(Bus("chip: lsm6dsox, unit: 0, rate_hz: 400")) { Truth = Ramp };
        bench.Bus.Sockets[0].ClockFactor = factor;

        var readings = bench.Run(3).Of("gyro0", afterS: 1);

        Assert.Equal(800 * factor, readings.Count, 2.0);
        Assert.All(readings, sample => Assert.InRange(sample.TimeS - sample.Vector.X / RiseRadPerS2, -0.001, 0.006));
    }

    [Theory]
    [MemberData(nameof(Queued))]
    public void A_transfer_that_breaks_off_does_not_put_the_axes_out_of_step(string chip)
    {
        var setup = Bus(Entry(chip));
        using var bus = new EmulatedBus(setup);
        using var device = new Breaking(bus.CreateDevice(setup.Devices[0].Address));
        var driver = Driver.Open(device, setup.Devices[0]);
        List<Measurement> read = [];
        for (var poll = 0; poll < 8; poll++)
        {
            bus.Sockets[0].Chip.Sense(World);
            device.IsBreaking = poll == 2;
            Assert.Equal(poll == 2, Record.Exception(() => read.AddRange(driver.ReadAll())) is IOException);
        }

        // An LSM9DS1 loses one more each time that its FIFO is emptied.
        Assert.Equal(chip == "lsm9ds1" ? 3 : 5, read.Count);
        Assert.All(read, measurement => AssertNear(World.GyroRadPerS, measurement.GyroRadPerS, 0.0012));
    }

    private static Measurement Ramp(double timeS, DeviceSetup _) =>
        World with { GyroRadPerS = new Vec3(RiseRadPerS2 * timeS, 0, 0) };

    private sealed class Breaking(I2cDevice device) : I2cDevice
    {
        public bool IsBreaking { get; set; }

        public override I2cConnectionSettings ConnectionSettings => device.ConnectionSettings;

        public override void Read(Span<byte> buffer) => device.Read(buffer);

        public override void Write(ReadOnlySpan<byte> buffer) => device.Write(buffer);

        public override void WriteRead(ReadOnlySpan<byte> writeBuffer, Span<byte> readBuffer)
        {
            var breaks = IsBreaking && readBuffer.Length > 4;
            device.WriteRead(writeBuffer, breaks ? readBuffer[..4] : readBuffer);
            if (breaks)
            {
                throw new IOException("Input/output error");
            }
        }
    }
}
