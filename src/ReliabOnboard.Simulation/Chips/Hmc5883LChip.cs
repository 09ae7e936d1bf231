using ReliabOnboard.Devices.Chips;

namespace ReliabOnboard.Simulation.Chips;

/// <summary>
/// Its data are locked against new conversions from a read of some of them, or of the mode register, until all six bytes are
/// read or it is configured anew. A new gain holds only from the second conversion.
/// </summary>
internal sealed class Hmc5883LChip : ByteChip
{
    private const byte ConfigA = 0x00;
    private const byte ConfigB = 0x01;
    private const byte Mode = 0x02;
    private const byte Out = 0x03;
    private const byte LastOut = 0x08;
    private const byte Id = 0x0A;
    private const int AllSix = 0x3F;

    private static readonly int[] CountsPerGauss = [1370, 1090, 820, 660, 440, 390, 330, 230];
    private static readonly int[] AxisOrder = [0, 2, 1];

    private int _unread;
    private int _gain;

    public override void Sense(in Measurement truth)
    {
        for (var i = 0; i < AxisOrder.Length && (Memory[Mode] & 3) == 0 && _unread == 0; i++)
        {
            var counts = Counts(truth.FieldUt[AxisOrder[i]] / 100 * CountsPerGauss[_gain]);
            Put(Out + 2 * i, counts is >= -2048 and <= 2047 ? counts : -4096, bigEndian: true);
        }

        _gain = Memory[ConfigB] >> 5;
    }

    protected override void PowerOn()
    {
        (Memory[ConfigA], Memory[ConfigB], Memory[Mode], _unread, _gain) = (0x10, 0x20, 0x01, 0, 1);
        "H43"u8.CopyTo(Memory.AsSpan(Id));
    }

    protected override byte After(byte register) => register switch { LastOut => Out, >= Id + 2 => 0, _ => base.After(register) };

    protected override byte Get(byte register)
    {
        _unread = register switch
        {
            Mode => AllSix,
            >= Out and <= LastOut => (_unread == 0 ? AllSix : _unread) & ~(1 << register - Out),
            _ => _unread,
        };
        return base.Get(register);
    }

    protected override void Set(byte register, byte value)
    {
        _unread = register is ConfigA or Mode ? 0 : _unread;
        base.Set(register, value);
    }
}
