using System.Device.I2c;
using System.Device.Spi;
using ReliabOnboard.Devices.Chips;
using ReliabOnboard.Devices.Setup;

namespace ReliabOnboard.Devices.Acquisition;

/// <summary>
/// An SPI bus behind the classes that the drivers are written to, so that one driver serves both kinds of bus. A device's
/// address is its chip select.
/// </summary>
internal sealed class SpiBus(BusSetup bus, Func<SpiConnectionSettings, SpiDevice> open) : I2cBus
{
    // Within every chip's limit, and slow enough for wires and breakout boards.
    private const int ClockHz = 4_000_000;

    private readonly Dictionary<int, Chip> _chips = bus.Devices.ToDictionary(device => device.Address, device => device.Chip);
    private readonly List<SpiDevice> _opened = [];

    public override I2cDevice CreateDevice(int deviceAddress)
    {
        var framing = _chips[deviceAddress].Spi!;
        _opened.Add(open(new SpiConnectionSettings(bus.Number, deviceAddress) { Mode = framing.Mode, ClockFrequency = ClockHz }));
        return new Framer(_opened[^1], framing);
    }

    public override void RemoveDevice(int deviceAddress)
    {
        // Devices are closed with the bus.
    }

    protected override void Dispose(bool disposing)
    {
        _opened.ForEach(device => device.Dispose());
        base.Dispose(disposing);
    }

    private sealed class Framer(SpiDevice device, SpiFraming framing) : I2cDevice
    {
        private const byte ReadFlag = 0x80;

        // The most that the kernel's spidev takes at once, and more than any FIFO holds.
        private const int LongestFrame = 4096;

        private readonly byte[] _sent = new byte[LongestFrame];
        private readonly byte[] _received = new byte[LongestFrame];

        public override I2cConnectionSettings ConnectionSettings { get; } =
            new(device.ConnectionSettings.BusId, device.ConnectionSettings.ChipSelectLine);

        public override void Read(Span<byte> buffer) => throw new NotSupportedException("On SPI a read names its register.");

        public override void Write(ReadOnlySpan<byte> buffer) =>
            device.Write([Command(buffer[0], buffer.Length - 1), .. buffer[1..]]);

        public override void WriteRead(ReadOnlySpan<byte> writeBuffer, Span<byte> readBuffer)
        {
            var length = 1 + framing.DummyBytes + readBuffer.Length;
            _sent[0] = (byte)(ReadFlag | Command(writeBuffer[0], readBuffer.Length));
            device.TransferFullDuplex(_sent.AsSpan(0, length), _received.AsSpan(0, length));
            _received.AsSpan(1 + framing.DummyBytes, readBuffer.Length).CopyTo(readBuffer);
        }

        private byte Command(byte register, int count) => (byte)(register & ~ReadFlag | (count > 1 ? framing.StepFlag : 0));
    }
}
