using ReliabOnboard.Devices.Chips;
using ReliabOnboard.Monitoring.Geometry;

namespace ReliabOnboard.Simulation.Chips;

/// <summary>It measures once each time that it is told to. Its Z points into the board, and its controls read as zero.</summary>
internal sealed class Mmc5983MaChip : ByteChip
{
    private const byte LowestBits = 0x06;
    private const byte Status = 0x08;
    private const byte Control0 = 0x09;
    private const byte Control1 = 0x0A;
    private const byte ProductId = 0x2F;
    private const byte Done = 0x01;
    private const int ZeroField = 1 << 17;
    private const double CountsPerUt = 163.84;

    // Of the order of the earth's field.
    private static readonly Vec3 BridgeOffsetUt = new(31, -44, 18);

    private bool _isMeasuring;
    private int _polarity;

    public override void Sense(in Measurement truth)
    {
        if (!_isMeasuring)
        {
            return;
        }

        var seenUt = truth.FieldUt with { Z = -truth.FieldUt.Z } * _polarity + BridgeOffsetUt;
        Memory[LowestBits] = 0;
        for (var axis = 0; axis < 3; axis++)
        {
            var counts = ZeroField + Counts(seenUt[axis] * CountsPerUt, bits: 18);
            Put(2 * axis, counts >> 2, bigEndian: true);
            Memory[LowestBits] |= (byte)((counts & 3) << 6 - 2 * axis);
        }

        Memory[Status] |= Done;
        _isMeasuring = false;
    }

    // Its users report that it starts with a set pulse.
    protected override void PowerOn() => (Memory[ProductId], Memory[Status], _isMeasuring, _polarity) = (0x30, 0x10, false, 1);

    protected override void Set(byte register, byte value)
    {
        if (register == Control0)
        {
            _polarity = (value & 0x08) != 0 ? 1 : (value & 0x10) != 0 ? -1 : _polarity;
            _isMeasuring |= (value & 0x01) != 0;
            Memory[Status] &= _isMeasuring ? unchecked((byte)~Done) : (byte)0xFF;
        }
        else if (register == Control1 && value >= 0x80)
        {
            Reset();
            StayBusy(milliseconds: 10);
        }
    }
}
