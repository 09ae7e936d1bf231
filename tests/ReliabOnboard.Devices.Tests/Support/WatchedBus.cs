using System.Device.I2c;
using ReliabOnboard.Devices.Chips;
using ReliabOnboard.Simulation.Rig;

namespace ReliabOnboard.Devices.Tests.Support;

/// <summary>An emulated bus in real time: its chips convert before every transfer, which a test may count or hold up.</summary>
internal sealed class WatchedBus(EmulatedBus bus, Measurement world) : I2cBus
{
    public Action BeforeTransfer { get; set; } = () => { };

    /// <summary>Nine for each byte and each address, and one for each start and stop.</summary>
    public long Bits { get; private set; }

    public override I2cDevice CreateDevice(int deviceAddress) => new Device(this, bus.CreateDevice(deviceAddress));

    public override void RemoveDevice(int deviceAddress) => bus.RemoveDevice(deviceAddress);

    private void Note(int written, int read)
    {
        BeforeTransfer();
        Bits += 1 + (written > 0 ? 10 + 9 * written : 0) + (read > 0 ? 10 + 9 * read : 0);
        Array.ForEach(bus.Sockets, socket => socket.Chip.Sense(world));
    }

    private sealed class Device(WatchedBus watcher, I2cDevice device) : I2cDevice
    {
        public override I2cConnectionSettings ConnectionSettings => device.ConnectionSettings;

        public override void Read(Span<byte> buffer) => WriteRead([], buffer);

        public override void Write(ReadOnlySpan<byte> buffer) => WriteRead(buffer, []);

        public override void WriteRead(ReadOnlySpan<byte> writeBuffer, Span<byte> readBuffer)
        {
            watcher.Note(writeBuffer.Length, readBuffer.Length);
            device.WriteRead(writeBuffer, readBuffer);
        }
    }
}
