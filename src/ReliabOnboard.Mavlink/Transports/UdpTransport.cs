using System.Net;
using System.Net.Sockets;

namespace ReliabOnboard.Mavlink.Transports;

/// <summary>
/// Listens at the address if it is this computer's and free. Otherwise it is somebody else's, and we send to it.
/// </summary>
internal sealed class UdpTransport : Transport
{
    private readonly Socket _socket;
    private readonly SocketAddress _lastSender;
    private volatile SocketAddress? _peer;
    private bool _foundAutopilot;

    public UdpTransport(string host, int port)
    {
        var address = IPAddress.TryParse(host, out var literal)
            ? literal
            : Dns.GetHostAddresses(host).MinBy(found => found.AddressFamily)!;
        var endPoint = new IPEndPoint(address, port);
        _socket = new Socket(address.AddressFamily, SocketType.Dgram, ProtocolType.Udp);
        _lastSender = new SocketAddress(address.AddressFamily);
        try
        {
            MustSpeakFirst = !TryToListen(endPoint);
            if (MustSpeakFirst)
            {
                // Connected, the socket hears nobody else.
                _socket.Connect(endPoint);
            }
        }
        catch
        {
            // While a network is down this happens every second, and a collection may be hours away.
            _socket.Dispose();
            throw;
        }
    }

    public override bool MustSpeakFirst { get; }

    /// <summary>
    /// The address may have become ours since: a network interface came up, or our last run let go of the port.
    /// </summary>
    public override bool ReopensWhenSilent => MustSpeakFirst && !_foundAutopilot;

    public override int Read(ArraySegment<byte> into)
    {
        try
        {
            if (!_socket.Poll(ReadPatience, SelectMode.SelectRead))
            {
                return 0;
            }

            var count = _socket.ReceiveFrom(into.AsSpan(), SocketFlags.None, _lastSender);
            if (!_foundAutopilot)
            {
                AnswerLastSender();
            }

            return count;
        }
        catch (SocketException error) when (error.SocketErrorCode is SocketError.ConnectionRefused or SocketError.ConnectionReset)
        {
            // Only the echo of a datagram that found nobody listening.
            return 0;
        }
    }

    public override void Write(byte[] frame)
    {
        if (MustSpeakFirst)
        {
            _socket.Send(frame);
        }
        else if (_peer is { } peer)
        {
            _socket.SendTo(frame, SocketFlags.None, peer);
        }
    }

    public override void KeepPeer()
    {
        _foundAutopilot = true;
        AnswerLastSender();
    }

    public override void Dispose() => _socket.Dispose();

    private bool TryToListen(IPEndPoint endPoint)
    {
        try
        {
            _socket.Bind(endPoint);
            return true;
        }
        catch (SocketException error)
            when (error.SocketErrorCode is SocketError.AddressAlreadyInUse or SocketError.AddressNotAvailable)
        {
            return false;
        }
    }

    private void AnswerLastSender()
    {
        if (!_lastSender.Equals(_peer))
        {
            var copy = new SocketAddress(_lastSender.Family, _lastSender.Size);
            _lastSender.Buffer[.._lastSender.Size].CopyTo(copy.Buffer);
            _peer = copy;
        }
    }
}
