using System.Net;
using System.Net.Sockets;
using ReliabOnboard.Telemetry.Connection;

namespace ReliabOnboard.Telemetry.Tests;

/// <summary>A radio link between the publisher and a broker on loopback: it stalls, cuts, delays and counts.</summary>
internal sealed class BadProxy : IDisposable
{
    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);
    private readonly int _brokerPort;
    private CancellationTokenSource _connections = new();
    private long _bytes;
    private long _segments;

    public BadProxy(int brokerPort)
    {
        _brokerPort = brokerPort;
        _listener.Start();
        _ = AcceptAsync();
    }

    public BrokerAddress Address => new("127.0.0.1", ((IPEndPoint)_listener.LocalEndpoint).Port, UsesTls: false);

    /// <summary>Nothing passes, and nothing is closed.</summary>
    public bool Stalled { get; set; }

    /// <summary>The broker's answers vanish, so the publisher cannot know what arrived.</summary>
    public bool LosesAnswers { get; set; }

    /// <summary>New connections are closed at once.</summary>
    public bool Down { get; set; }

    public TimeSpan Delay { get; set; }

    /// <summary>Both directions, with 52 bytes of IPv4 and TCP header for each segment.</summary>
    public long BytesOnTheWire => Interlocked.Read(ref _bytes) + 52 * Interlocked.Read(ref _segments);

    public void Cut() => Interlocked.Exchange(ref _connections, new CancellationTokenSource()).Cancel();

    public void Dispose()
    {
        _listener.Dispose();
        _connections.Cancel();
    }

    private async Task AcceptAsync()
    {
        while (true)
        {
            _ = CarryAsync(await _listener.AcceptTcpClientAsync(), _connections.Token);
        }
    }

    private async Task CarryAsync(TcpClient aircraft, CancellationToken cut)
    {
        using var near = aircraft;
        using var far = new TcpClient { NoDelay = true };
        if (!Down)
        {
            near.NoDelay = true;
            await far.ConnectAsync(IPAddress.Loopback, _brokerPort, cut);
            await Task.WhenAny(
                PumpAsync(near.GetStream(), far.GetStream(), isAnswer: false, cut),
                PumpAsync(far.GetStream(), near.GetStream(), isAnswer: true, cut));
        }
    }

    private async Task PumpAsync(Stream from, Stream to, bool isAnswer, CancellationToken cut)
    {
        var buffer = new byte[1400];
        for (int count; (count = await from.ReadAsync(buffer, cut)) > 0;)
        {
            Interlocked.Add(ref _bytes, count);
            Interlocked.Increment(ref _segments);
            await Task.Delay(Delay, cut);
            while (Stalled)
            {
                await Task.Delay(10, cut);
            }

            if (!(isAnswer && LosesAnswers))
            {
                await to.WriteAsync(buffer.AsMemory(0, count), cut);
            }
        }
    }
}
