using System.Device.I2c;
using Iot.Device.Tca954x;
using ReliabOnboard.Devices.Setup;

namespace ReliabOnboard.Devices.Acquisition;

/// <summary>
/// One bus and its multiplexer. Choosing the channel and the transfer are one step under one lock, so a chip can be set up on
/// another thread while the rest are polled. The binding's own channel devices have no lock, and disposing one breaks others.
/// </summary>
/// <param name="open">Called at the first transfer, and again at each one for as long as it throws.</param>
internal sealed class Wire(Func<I2cBus> open, BusSetup setup) : IDisposable
{
    public const string HeldLow =
        "SDA is held low. Look for a short to ground, then unplug the boards one by one to find which holds it";

    public const string Hangs = "the bus hangs. Unplug its boards one by one to find which holds SDA or SCL low";

    // The I²C specification reserves it, so no chip answers there.
    private const int NobodysAddress = 0x03;

    // Far longer than any takes on a working bus.
    private const int LongestTransferMs = 200;

    private readonly Lock _gate = new();
    private readonly Dictionary<int, I2cDevice> _devices = [];
    private I2cBus? _bus;
    private Tca9548A? _multiplexer;
    private bool _isDisposed;

    /// <param name="channel">Null for a chip on the bus itself.</param>
    public I2cDevice DeviceAt(int address, int? channel) => new Tap(this, address, channel);

    public static bool Succeeds(Action transfer)
    {
        try
        {
            transfer();
            return true;
        }
        catch (IOException)
        {
            return false;
        }
    }

    /// <summary>For I²C, where a chip acknowledges its address.</summary>
    public bool Answers(int address, int? channel)
    {
        // An open channel would pass its chips off as being on the bus itself.
        _ = Succeeds(CloseChannels);
        return Succeeds(() => DeviceAt(address, channel).ReadByte());
    }

    /// <summary>To a Pi a low data line is an acknowledgement from every address, and a zero in every register.</summary>
    public bool IsHeldLow()
    {
        byte[] read = [0xFF];
        return !setup.IsSpi && Succeeds(() => Transfer(NobodysAddress, channel: null, [], read)) && read[0] == 0;
    }

    /// <summary>After this, only the chips on the bus itself answer without a channel.</summary>
    private void CloseChannels()
    {
        lock (_gate)
        {
            _multiplexer = null;
            if (setup.Multiplexer is { } address)
            {
                Direct(address).WriteByte((byte)MultiplexerChannel.None);
            }
        }
    }

    /// <summary>Leaves a hung bus to the end of the process.</summary>
    public void Dispose()
    {
        _isDisposed = true;
        if (_gate.TryEnter(LongestTransferMs))
        {
            _bus?.Dispose();
            _gate.Exit();
        }
    }

    private void Transfer(int address, int? channel, ReadOnlySpan<byte> write, Span<byte> read)
    {
        lock (_gate)
        {
            ObjectDisposedException.ThrowIf(_isDisposed, this);
            try
            {
                if (channel is { } number)
                {
                    Select((MultiplexerChannel)(1 << number));
                }

                var device = Direct(address);
                if (read.IsEmpty)
                {
                    device.Write(write);
                }
                else if (write.IsEmpty)
                {
                    device.Read(read);
                }
                else
                {
                    device.WriteRead(write, read);
                }
            }
            catch (IOException)
            {
                // The binding remembers the open channel, and would never notice that the multiplexer has reset.
                _multiplexer = null;
                throw;
            }
        }
    }

    private void Select(MultiplexerChannel channel)
    {
        if (_multiplexer is null)
        {
            // The binding selects nothing if it finds several channels open, or cannot read which.
            CloseChannels();
            _multiplexer = new Tca9548A(Direct(setup.Multiplexer!.Value), _bus!, shouldDispose: false);
        }

        _multiplexer.SelectChannel(channel);
        if (!_multiplexer.TryGetSelectedChannel(out var selected) || selected != channel)
        {
            throw new IOException("the multiplexer does not switch");
        }
    }

    private I2cDevice Direct(int address) =>
        _devices.GetValueOrDefault(address) ?? (_devices[address] = (_bus ??= open()).CreateDevice(address));

    private sealed class Tap(Wire wire, int address, int? channel) : I2cDevice
    {
        public override I2cConnectionSettings ConnectionSettings { get; } = new(busId: 0, address);

        public override void Read(Span<byte> buffer) => wire.Transfer(address, channel, [], buffer);

        public override void Write(ReadOnlySpan<byte> buffer) => wire.Transfer(address, channel, buffer, []);

        public override void WriteRead(ReadOnlySpan<byte> writeBuffer, Span<byte> readBuffer) =>
            wire.Transfer(address, channel, writeBuffer, readBuffer);
    }
}
