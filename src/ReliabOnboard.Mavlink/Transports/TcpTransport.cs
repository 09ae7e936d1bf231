using System.Net.Sockets;

namespace ReliabOnboard.Mavlink.Transports;

internal sealed class TcpTransport : Transport
{
    private static readonly TimeSpan ConnectPatience = TimeSpan.FromSeconds(5);

    // Without lingering, a command that is stuck in a dead connection dies with it.
    private readonly Socket _socket = new(SocketType.Stream, ProtocolType.Tcp) { NoDelay = true, LingerState = new(true, 0) };

    public TcpTransport(string host, int port, CancellationToken stop)
    {
        try
        {
            _socket.ConnectAsync(host, port, stop).AsTask().WaitAsync(ConnectPatience, stop).GetAwaiter().GetResult();
        }
        catch
        {
            _socket.Dispose();
            throw;
        }
    }

    public override int Read(ArraySegment<byte> into) =>
        !_socket.Poll(ReadPatience, SelectMode.SelectRead) ? 0
        : _socket.Receive(into.AsSpan()) is > 0 and var count ? count
        : throw new IOException("the other end closed the connection");

    public override void Write(byte[] frame) => _socket.Send(frame);

    public override void Dispose() => _socket.Dispose();
}
