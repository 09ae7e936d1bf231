using ReliabOnboard.Devices.Chips;
using ReliabOnboard.Monitoring.Geometry;

namespace ReliabOnboard.Simulation.Chips;

/// <summary>Without its fusion, and in its default units. The second page of registers is kept above the first.</summary>
internal sealed class Bno055Chip : ByteChip
{
    private const byte Id = 0x00;
    private const byte Page = 0x07;
    private const byte AccelOut = 0x08;
    private const byte GyroOut = 0x14;
    private const byte Mode = 0x3D;
    private const byte SecondPage = 0x80;
    private const byte AccelConfig = SecondPage + 0x08;
    private const byte GyroConfig = SecondPage + 0x0A;

    private bool IsConfiguring => (Memory[Mode] & 0x0F) == 0;

    public override void Sense(in Measurement truth)
    {
        if (!IsConfiguring)
        {
            Put(AccelOut, Clipped(truth.AccelMps2, Atmosphere.GravityMps2 * (2 << (Memory[AccelConfig] & 3))) * 100);
            Put(GyroOut, truth.GyroRadPerS * double.RadiansToDegrees(32_768.0 / (2000 >> (Memory[GyroConfig] & 7))));
        }
    }

    protected override void PowerOn() => (Memory[Id], Memory[AccelConfig], Memory[GyroConfig]) = (0xA0, 0x0D, 0x38);

    protected override void Set(byte register, byte value)
    {
        var wasConfiguring = IsConfiguring;
        if (IsConfiguring || register is Page or Mode)
        {
            base.Set(OnPage(register), value);
        }

        if (IsConfiguring != wasConfiguring)
        {
            StayBusy(milliseconds: IsConfiguring ? 19 : 7);
        }
    }

    protected override byte Get(byte register) => base.Get(OnPage(register));

    private static Vec3 Clipped(Vec3 value, double limit) =>
        new(Math.Clamp(value.X, -limit, limit), Math.Clamp(value.Y, -limit, limit), Math.Clamp(value.Z, -limit, limit));

    private byte OnPage(byte register) => Memory[Page] == 1 && register != Page ? (byte)(register | SecondPage) : register;
}
