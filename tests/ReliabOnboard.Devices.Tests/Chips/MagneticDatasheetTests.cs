using ReliabOnboard.Monitoring.Geometry;
using static ReliabOnboard.Devices.Tests.Support.Wired;

namespace ReliabOnboard.Devices.Tests.Chips;

/// <summary>Register values in, the datasheets' physical values out, through the real bindings.</summary>
public sealed class MagneticDatasheetTests
{
    // 0x7FF8 is 4912 µT and 0x8008 its negative; a sensitivity of 128 is 1, and 192 is 1.25.
    [Fact]
    public void An_AK8963_applies_its_factory_sensitivity_never_waits_and_flags_overflow()
    {
        var registers = new PlainRegisters().Set(0x00, "48").Set(0x10, "80 80 C0");
        var driver = registers.Open("ak8963");

        Assert.Null(driver.Read());
        registers.Set(0x02, "01  F87F 0880 9CFF  10");
        AssertNear(new Vec3(4912, -4912, -15 * 1.25), driver.Read()!.Value.FieldUt, 0.02);
        registers.Set(0x09, "18");
        Assert.False(driver.Read()!.Value.FieldUt.IsFinite);
    }

    // 660 counts a gauss at gain 3, in the order X, Z, Y; −4096 is overflow.
    [Fact]
    public void An_HMC5883L_gives_microtesla_from_one_transfer_and_flags_overflow()
    {
        var registers = new PlainRegisters().Set(0x0A, "48 34 33");
        var driver = registers.Open("hmc5883l");
        registers.Set(0x03, "0294 FEB6 0042");

        AssertNear(new Vec3(100, 10, -50), driver.Read()!.Value.FieldUt, 1e-4);
        Assert.Equal("60", registers.Get(0x01));
        Assert.Equal([(0x03, 6)], registers.Reads.Where(read => read.First is >= 0x03 and <= 0x08));
        registers.Set(0x05, "F000");
        Assert.False(driver.Read()!.Value.FieldUt.IsFinite);
    }

    // Bosch's compensation where the Hall resistance equals its trim, 6567: a count is (30 + 160) / 512 µT on X and Y, and
    // 2048 / (720 + 23425 · 6567 / 32768) on Z. The counts are 100, −200 and −100.
    [Fact]
    public void A_BMM150_is_compensated_by_its_trim_never_waits_and_flags_overflow()
    {
        var registers = new PlainRegisters().Set(0x40, "32").Set(0x64, "1E 1E").Set(0x68, "D002 815B A719 0000 FD 1D");
        var driver = registers.Open("bmm150");

        Assert.Null(driver.Read());
        registers.Set(0x42, "2003 C0F9 38FF 9D66");
        AssertNear(new Vec3(37.11, -74.22, -37.82), driver.Read()!.Value.FieldUt, 0.1);
        registers.Set(0x42, "0080");
        Assert.False(driver.Read()!.Value.FieldUt.IsFinite);
    }

    // 0.14 mG a count. X and Y change sign on the way into the axes of the package's accelerometer.
    [Fact]
    public void An_LSM9DS1_s_magnetometer_reads_by_the_datasheet_s_sensitivity()
    {
        var registers = new PlainRegisters(pointerMask: 0x7F).Set(0x0F, "3D");
        var driver = registers.Open("lsm9ds1_mag");

        Assert.Null(driver.Read());
        registers.Set(0x27, "08  E803 30F8 48F4");
        AssertNear(new Vec3(-14, 28, -42), driver.Read()!.Value.FieldUt, 1e-4);
    }
}
