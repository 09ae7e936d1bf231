using System.Net;
using System.Net.Sockets;

namespace ReliabOnboard.Telemetry.Tests.Peers;

/// <summary>A stock Mosquitto of the test's own, on loopback.</summary>
internal sealed class Mosquitto : IDisposable
{
    // Debian keeps it outside an ordinary user's PATH.
    private static readonly string Program = File.Exists("/usr/sbin/mosquitto") ? "/usr/sbin/mosquitto" : "mosquitto";

    private readonly TemporaryFolder _folder = new();
    private PeerProcess? _process;

    private Mosquitto(int port) => Port = port;

    public int Port { get; }

    public string Url => $"mqtt://127.0.0.1:{Port}";

    public static int FreePort()
    {
        using var socket = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        socket.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        return ((IPEndPoint)socket.LocalEndPoint!).Port;
    }

    /// <param name="configuration">Makes the settings for a given port. By default anyone is admitted.</param>
    public static async Task<Mosquitto> StartAsync(Func<int, string>? configuration = null)
    {
        var broker = new Mosquitto(FreePort());
        broker._folder.Write("mosquitto.conf", $"""
            user {Environment.UserName}
            log_type subscribe
            log_type information
            log_type error
            persistence_location {broker._folder.Root}/
            {configuration?.Invoke(broker.Port) ?? $"listener {broker.Port} 127.0.0.1\nallow_anonymous true\npersistence true"}

            """);
        await broker.LaunchAsync();
        return broker;
    }

    public async Task RestartAsync()
    {
        await _process!.TerminateAsync();
        _process.Dispose();
        await LaunchAsync();
    }

    /// <summary>Returns once the subscription stands. Its session outlives a restart of the broker.</summary>
    public async Task<Subscriber> SubscribeAsync(params string[] arguments)
    {
        int Subscriptions() => _process!.Error.Count(line => line.EndsWith(Subscriber.Filter, StringComparison.Ordinal));
        var before = Subscriptions();
        var subscriber = new Subscriber(Port, ["-c", "-i", $"watcher{before}", .. arguments]);
        await Eventually.TrueAsync(() => Subscriptions() > before);
        return subscriber;
    }

    public void Dispose()
    {
        _process?.Dispose();
        _folder.Dispose();
    }

    private async Task LaunchAsync()
    {
        _process = new PeerProcess(Program, "-c", _folder.PathOf("mosquitto.conf"));
        await Eventually.TrueAsync(() => _process.Error.Any(line => line.Contains(" running") || line.Contains("Error")));
        Assert.DoesNotContain(_process.Error, line => line.Contains("Error"));
    }
}
