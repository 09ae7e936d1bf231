using System.IO.Ports;

namespace ReliabOnboard.Mavlink.Transports;

internal sealed class SerialTransport : Transport
{
    private const int WritePatienceMs = 500;

    private readonly SerialPort _port;

    public SerialTransport(string device, int baud)
    {
        _port = new SerialPort(device, baud)
        {
            ReadTimeout = (int)ReadPatience.TotalMilliseconds,
            WriteTimeout = WritePatienceMs,
        };
        try
        {
            _port.Open();
        }
        catch (UnauthorizedAccessException error)
        {
            // The library calls every failure to open a denial of access.
            throw new IOException(
                File.Exists(device)
                    ? $"{error.InnerException?.Message ?? error.Message} (is this user in the group 'dialout'?)"
                    : "no such device",
                error);
        }

        try
        {
            // Some USB autopilots send nothing until DTR is up, and opening has just dropped it.
            _port.DtrEnable = true;
        }
        catch (IOException)
        {
            // A pseudo-terminal has no such line.
        }
    }

    public override int Read(ArraySegment<byte> into)
    {
        try
        {
            return _port.Read(into.Array!, into.Offset, into.Count) is > 0 and var count
                ? count
                : throw new IOException("the device is gone");
        }
        catch (TimeoutException)
        {
            return 0;
        }
    }

    public override void Write(byte[] frame) => _port.Write(frame, 0, frame.Length);

    // Disposing an open port first waits for its queued writes, and for a device that is gone that never ends.
    public override void Dispose()
    {
        if (_port.IsOpen)
        {
            _port.BaseStream.Dispose();
        }

        _port.Dispose();
    }
}
