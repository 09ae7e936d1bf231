using ReliabOnboard.Monitoring.Geometry;
using ReliabOnboard.Monitoring.Kinds;

namespace ReliabOnboard.Devices.Chips;

/// <summary>
/// Two chips in one package, both given in the axes of the accelerometer's X and Z arrows. Iot.Device's binding is not used:
/// it has no FIFO, and takes full scale for 32,768 counts, which the sensitivities are not.
/// </summary>
internal sealed class Lsm9Ds1(Registers registers) : Fifo(rateHz: 119, capacity: Slots)
{
    private const byte WhoAmI = 0x0F;
    private const byte GyroControl1 = 0x10;
    private const byte GyroOut = 0x18;
    private const byte AccelControl6 = 0x20;
    private const byte Control8 = 0x22;
    private const byte Control9 = 0x23;
    private const byte AccelOut = 0x28;
    private const byte FifoControl = 0x2E;
    private const byte FifoStatus = 0x2F;

    private const byte At119HzAnd2000Dps = 0x78;
    private const byte At119HzAnd16G = 0x68;
    private const byte BlockUpdateAndStep = 0x44;
    private const byte FifoEnable = 0x02;
    private const byte Bypass = 0x00;
    private const byte Continuous = 0xC0;
    private const byte Unread = 0x3F;

    private const int Slots = 32;
    private const double Mps2PerCount = 0.732e-3 * Atmosphere.GravityMps2;
    private const double RadPerSPerCount = 0.070 * BindingVectors.RadPerDegree;
    private const double UtPerCount = 0.014;

    // The datasheet has the first sample discarded whenever the FIFO is switched on.
    private bool _hasJustStarted;

    public static Chip Inertial { get; } = new("lsm9ds1", Chip.Imu, [0x6B, 0x6A], FastestHz: 100, Readout (registers, _) =>
    {
        registers[Control8] = BlockUpdateAndStep;
        registers[GyroControl1] = At119HzAnd2000Dps;
        registers[AccelControl6] = At119HzAnd16G;
        registers[Control9] = FifoEnable;
        registers.Keep(GyroControl1, At119HzAnd2000Dps);
        return new Lsm9Ds1(registers);
    })
    { Id = new ChipId(WhoAmI, 0x68) };

    /// <summary>A LIS3MDL, turned so that its X points against the accelerometer's.</summary>
    public static Chip Magnetic { get; } = new("lsm9ds1_mag", [ComponentKind.Mag], [0x1E, 0x1C], FastestHz: 50,
        (registers, _) => Lis3Mdl.Start(registers, counts => new Vec3(-counts.X, -counts.Y, counts.Z) * UtPerCount))
    { Id = Lis3Mdl.Chip.Id };

    protected override int Count() => registers[FifoStatus] & Unread;

    // A slot is given up once both of its halves are read.
    protected override int Fetch(Span<Measurement> into)
    {
        var count = 0;
        for (var slot = 0; slot < into.Length; slot++)
        {
            into[count] = new Measurement
            {
                GyroRadPerS = RightHanded(GyroOut) * RadPerSPerCount,
                AccelMps2 = RightHanded(AccelOut) * Mps2PerCount,
            };
            count += _hasJustStarted ? 0 : 1;
            _hasJustStarted = false;
        }

        return count;
    }

    protected override void Flush()
    {
        registers[FifoControl] = Bypass;
        registers[FifoControl] = Continuous;
        _hasJustStarted = true;
    }

    private Vec3 RightHanded(byte first)
    {
        var counts = Counts.LowByteFirst(registers.Read(first, stackalloc byte[6]));
        return counts with { Y = -counts.Y };
    }
}
