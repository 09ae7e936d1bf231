using ReliabOnboard.Mavlink.Framing;
using ReliabOnboard.Mavlink.Messages;
using ReliabOnboard.Mavlink.Transports;

namespace ReliabOnboard.Mavlink.Link;

/// <summary>The live connection: it is opened, read until it breaks, and carries our messages.</summary>
internal sealed class AutopilotLink
{
    private const double ReopenAfterS = 5;
    private const double HeartbeatS = 1;

    // What nearly every lone vehicle has.
    private const byte UsualSystem = 1;

    private readonly LinkOptions _options;
    private readonly bool _signs;
    private readonly Func<double> _nowS;
    private readonly FrameWriter _writer;
    private readonly Router _router;
    private volatile Transmitter? _transmitter;
    private volatile string? _breakage;
    private volatile bool _speaksFirst;
    private double _beatDueS;

    public AutopilotLink(LinkOptions options, Signing? signing, Func<double> nowS)
    {
        (_options, _signs, _nowS) = (options, signing is not null, nowS);
        _writer = new FrameWriter(signing);
        _router = new Router(options, signing, Send, nowS);
    }

    /// <summary>Null until one has been heard.</summary>
    public Autopilot? Autopilot => _router.Autopilot;

    public bool HearsAutopilot => _router.HearsAutopilot;

    public bool IsAskingForStreams => Autopilot is { IsBeingAsked: true };

    /// <summary>Reads until told to stop. It throws when the connection breaks, and may then be run again.</summary>
    public void Run(LinkListener listener, CancellationToken stop)
    {
        try
        {
            using var transport = _options.Address.Open(stop);

            // An autopilot whose signing clock is behind ours catches up only by hearing us.
            (_breakage, _speaksFirst) = (null, transport.MustSpeakFirst || _signs);
            using var transmitter = new Transmitter(transport, _writer, _nowS);
            _transmitter = transmitter;
            Autopilot?.Greet(_nowS());
            Converse(transport, listener, stop);
        }
        catch (Exception error)
        {
            _breakage = error.Message;
            throw;
        }
    }

    /// <summary>Never waits. What cannot be sent now is lost, as it might be on any link.</summary>
    public void Send(Outgoing message)
    {
        if (Autopilot is { } autopilot)
        {
            _transmitter?.Send(message, autopilot.Address.System, autopilot.SpeaksVersion2);
        }
        else if (_speaksFirst)
        {
            _transmitter?.Send(message, _options.System ?? UsualSystem, version2: true);
        }
    }

    /// <summary>Call often, from what proves that the monitor is working: our heartbeat must stop when it does.</summary>
    public void Beat()
    {
        if (_nowS() >= _beatDueS)
        {
            _beatDueS = _nowS() + HeartbeatS;
            Send(Outgoing.Heartbeat);
        }
    }

    /// <summary>What about the link speaks against flying.</summary>
    public IEnumerable<string> Findings() => _router.Findings(_breakage);

    private void Converse(Transport transport, LinkListener listener, CancellationToken stop)
    {
        var buffer = new FrameBuffer();
        var bytesS = _nowS();
        while (!stop.IsCancellationRequested)
        {
            var count = transport.Read(buffer.Room);
            var timeS = _nowS();
            bytesS = count > 0 ? timeS : bytesS;
            if (timeS - bytesS > ReopenAfterS && transport.ReopensWhenSilent)
            {
                throw new IOException($"nothing was received for {ReopenAfterS} s");
            }

            buffer.Added(count);
            while (buffer.TryTake(out var frame))
            {
                if (_router.IsAuthentic(frame, listener) && _router.Route(timeS, frame, listener))
                {
                    transport.KeepPeer();
                }
            }

            Autopilot?.Tend(timeS);
        }
    }
}
