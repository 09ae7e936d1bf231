using System.Device.I2c;
using System.Diagnostics;
using ReliabOnboard.Devices.Chips;
using ReliabOnboard.Simulation.Rig;

namespace ReliabOnboard.Devices.Tests.Support;

/// <summary>An emulated bus whose chips catch up with time before each transfer, which a test may count or hold up.</summary>
internal sealed class WatchedBus(EmulatedBus bus, Measurement world) : I2cBus
{
    private readonly long _start = Stopwatch.GetTimestamp();

    public Action BeforeTransfer { get; set; } = () => { };

    /// <summary>Null for real time.</summary>
    public double? SimulatedS { get; set; }

    /// <summary>As on I²C: nine for each byte and each address, and one for each start and stop.</summary>
    public long Bits { get; private set; }

    public override I2cDevice CreateDevice(int deviceAddress) => new Device(this, bus.CreateDevice(deviceAddress));

    public override void RemoveDevice(int deviceAddress) => bus.RemoveDevice(deviceAddress);

    private void Note(int written, int read)
    {
        BeforeTransfer();
        Bits += 1 + (written > 0 ? 10 + 9 * written : 0) + (read > 0 ? 10 + 9 * read : 0);
        foreach (var socket in bus.Sockets)
        {
            socket.RunUntil(SimulatedS ?? Stopwatch.GetElapsedTime(_start).TotalSeconds, world);
        }
    }

    private sealed class Device(WatchedBus watcher, I2cDevice device) : I2cDevice
    {
        public override I2cConnectionSettings ConnectionSettings => device.ConnectionSettings;

        public override void Read(Span<byte> buffer) => WriteRead([], buffer);

        public override void Write(ReadOnlySpan<byte> buffer)
        {
            watcher.Note(buffer.Length, 0);
            device.Write(buffer);
        }

        public override void WriteRead(ReadOnlySpan<byte> writeBuffer, Span<byte> readBuffer)
        {
            watcher.Note(writeBuffer.Length, readBuffer.Length);
            device.WriteRead(writeBuffer, readBuffer);
        }
    }
}
