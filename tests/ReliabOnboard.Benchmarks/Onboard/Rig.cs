using System.Collections.Concurrent;
using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using ReliabOnboard.Mavlink.Framing;
using ReliabOnboard.Mavlink.Messages;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.Samples;

namespace ReliabOnboard.Benchmarks.Onboard;

/// <summary>
/// The real service, with its recorder and its outbox, on a TCP link to an autopilot that obeys only requests for a heartbeat.
/// </summary>
internal sealed class Rig : IDisposable
{
    private static readonly Stopwatch Clock = Stopwatch.StartNew();

    private readonly TemporaryFolder _folder = new();
    private readonly MavlinkEncoder _encoder = new(isTlog: false);
    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);
    private readonly Lock _sending = new();
    private Socket _link;
    private byte[] _heartbeat = [];

    /// <param name="configuration">More lines for the aircraft's file.</param>
    public Rig(string program, string brokerUrl, string configuration = "", params (string Name, string Value)[] environment)
    {
        _listener.Start();
        _folder.Write("aircraft.yaml", $"vehicle: bench\nstate_folder: state\nfallbacks: active\n{configuration}");
        var (config, link) = (_folder.PathOf("aircraft.yaml"), $"tcp:{_listener.LocalEndpoint}");
        var start = new ProcessStartInfo(program, ["run", "--json", "--config", config, "--mqtt", brokerUrl, "--mavlink", link])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        Array.ForEach(environment, variable => start.Environment[variable.Name] = variable.Value);
        StartedS = NowS;
        Service = Process.Start(start)!;
        Background(ReadEvents);
        Background(ReadWarnings);
        _link = Accept();
    }

    public static double NowS => Clock.Elapsed.TotalSeconds;

    public Process Service { get; }

    public double StartedS { get; }

    /// <summary>When it first gave a risk for sensors that it had found healthy.</summary>
    public double? MonitoringS { get; private set; }

    public long Events { get; private set; }

    public bool WatchesEightMotors { get; private set; }

    public ConcurrentQueue<string> Warnings { get; } = [];

    /// <summary>When each command first came.</summary>
    public ConcurrentDictionary<CommandId, double> CommandsS { get; } = [];

    /// <summary>Sends each instant's samples at its time, counted from the first sample's.</summary>
    /// <param name="sending">Hears each sample, with the time just before it goes to the socket.</param>
    public void Fly(IEnumerable<Sample> samples, double speed, Action<Sample, double> sending)
    {
        List<Sample> waiting = [];
        double? zeroS = null;
        foreach (var sample in samples)
        {
            zeroS ??= NowS - (sample.TimeS / speed);
            if (waiting is [.., var last] && last.TimeS < sample.TimeS
                && (NowS < zeroS + (sample.TimeS / speed) || waiting.Count > 1000))
            {
                var sentS = NowS;
                Send();
                waiting.ForEach(sent => sending(sent, sentS));
                waiting.Clear();
                while (NowS < zeroS + (sample.TimeS / speed))
                {
                    Thread.Sleep(1);
                }
            }

            var before = _encoder.Frames.WrittenCount;
            _encoder.Add(sample);
            if (sample.Source.Kind == ComponentKind.Vehicle)
            {
                _heartbeat = _encoder.Frames.WrittenSpan[before..].ToArray();
            }

            waiting.Add(sample);
        }
    }

    public void Dispose()
    {
        Service.Kill();
        Service.WaitForExit();
        _link.Dispose();
        _listener.Dispose();
        _folder.Dispose();
    }

    private static void Background(ThreadStart work) => new Thread(work) { IsBackground = true }.Start();

    private Socket Accept()
    {
        var link = _listener.AcceptSocketAsync().WaitAsync(TimeSpan.FromSeconds(30)).GetAwaiter().GetResult();
        link.NoDelay = true;
        Background(() => ReadCommands(link));
        return link;
    }

    // To a service whose clock is sped up, a short pause of ours is a dead link, and it connects again.
    private void Send()
    {
        var isSent = TrySend(_link, _encoder.Frames.WrittenSpan);
        _encoder.Frames.ResetWrittenCount();
        if (!isSent)
        {
            _link.Dispose();
            _link = Accept();
        }
    }

    private bool TrySend(Socket link, ReadOnlySpan<byte> frames)
    {
        lock (_sending)
        {
            try
            {
                return link.Send(frames) == frames.Length;
            }
            catch (Exception error) when (error is SocketException or ObjectDisposedException)
            {
                return false;
            }
        }
    }

    private void ReadEvents()
    {
        var hasFound = false;
        while (Service.StandardOutput.ReadLine() is { } line)
        {
            Events++;
            WatchesEightMotors |= line.Contains("\"component\":\"motor7\"", StringComparison.Ordinal);
            hasFound |= line.Contains("\"healthy\"", StringComparison.Ordinal);
            MonitoringS ??= hasFound && line.Contains("\"hazards\"", StringComparison.Ordinal) ? NowS : null;
        }
    }

    private void ReadWarnings()
    {
        while (Service.StandardError.ReadLine() is { } line)
        {
            if (line.StartsWith("warning", StringComparison.Ordinal))
            {
                Warnings.Enqueue(line);
            }
        }
    }

    private void ReadCommands(Socket link)
    {
        const int CommandIdOffset = 28;
        var buffer = new FrameBuffer();
        while (Receive(link, buffer) is > 0 and var count)
        {
            var arrivedS = NowS;
            buffer.Added(count);
            while (buffer.TryTake(out var frame))
            {
                if (frame.Id == MessageId.CommandLong)
                {
                    var command = (CommandId)frame.Payload.UInt16(CommandIdOffset);
                    CommandsS.TryAdd(command, arrivedS);
                    if (command == CommandId.RequestMessage && frame.Payload.Single(0) == (int)MessageId.Heartbeat)
                    {
                        TrySend(link, _heartbeat);
                    }
                }
            }
        }
    }

    private static int Receive(Socket link, FrameBuffer buffer)
    {
        try
        {
            return link.Receive(buffer.Room.AsSpan());
        }
        catch (Exception error) when (error is SocketException or ObjectDisposedException)
        {
            return 0;
        }
    }
}
