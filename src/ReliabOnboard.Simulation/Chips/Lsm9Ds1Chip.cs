using ReliabOnboard.Devices.Chips;
using ReliabOnboard.Monitoring.Geometry;

namespace ReliabOnboard.Simulation.Chips;

/// <summary>The accelerometer and the gyro, whose axes are left-handed.</summary>
internal sealed class Lsm9Ds1Chip : ByteChip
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
    private const int Slots = 32;
    private const byte AutoIncrement = 0x04;

    private static readonly double[] MilliDegPerSPerCount = [8.75, 17.5, double.NaN, 70];
    private static readonly double[] MilliGPerCount = [0.061, 0.732, 0.122, 0.244];

    private static readonly double[] RatesHz = [0, 14.9, 59.5, 119, 238, 476, 952, 0];

    private readonly EmulatedFifo _gyros = new(Slots * 6, droppedAtOnce: 6);
    private readonly EmulatedFifo _accels = new(Slots * 6, droppedAtOnce: 6);
    private bool _hasQueued;

    public override double? QueuedHz => RatesHz[Memory[GyroControl1] >> 5];

    protected override byte PointerMask => 0x7F;

    // The datasheet does not vouch for the first sample after the FIFO is switched on.
    private static ReadOnlySpan<byte> Unsound => [0, 0, 0, 0, 0, 0];

    private bool IsQueueing => (Memory[Control9] & 0x02) != 0 && Memory[FifoControl] >> 5 != 0;

    public override void Sense(in Measurement truth)
    {
        // A data rate of 0 is power-down.
        if (Memory[GyroControl1] >> 5 != 0)
        {
            var (rate, force) =
                (truth.GyroRadPerS * double.RadiansToDegrees(1000), truth.AccelMps2 * (1000 / Atmosphere.GravityMps2));
            Put(GyroOut, rate with { Y = -rate.Y } / MilliDegPerSPerCount[Memory[GyroControl1] >> 3 & 3]);
            Put(AccelOut, force with { Y = -force.Y } / MilliGPerCount[Memory[AccelControl6] >> 3 & 3]);
            if (IsQueueing)
            {
                _gyros.Add(_hasQueued ? Memory.AsSpan(GyroOut, 6) : Unsound);
                _accels.Add(_hasQueued ? Memory.AsSpan(AccelOut, 6) : Unsound);
                _hasQueued = true;
            }
        }
    }

    protected override void PowerOn()
    {
        (Memory[WhoAmI], Memory[Control8]) = (0x68, AutoIncrement);
        Set(FifoControl, 0);
    }

    protected override byte Get(byte register) => register switch
    {
        FifoStatus => (byte)(_accels.Count / 6 | (_accels.HasOverrun ? 0x40 : 0)),
        >= GyroOut and < GyroOut + 6 when IsQueueing => _gyros.Take(),
        >= AccelOut and < AccelOut + 6 when IsQueueing => _accels.Take(),
        _ => base.Get(register),
    };

    protected override void Set(byte register, byte value)
    {
        base.Set(register, value);
        if (!IsQueueing)
        {
            _gyros.Clear();
            _accels.Clear();
            _hasQueued = false;
        }
    }

    protected override bool Steps(byte pointer) => (Memory[Control8] & AutoIncrement) != 0;
}
