using ReliabOnboard.Mavlink.Framing;
using ReliabOnboard.Mavlink.Messages;
using ReliabOnboard.Mavlink.Transports;
using ReliabOnboard.Monitoring.Samples;

namespace ReliabOnboard.Mavlink.Link;

/// <summary>The live connection: finds the autopilot and the lanes among all who talk on it, and carries our messages.</summary>
internal sealed class AutopilotLink(LinkOptions options, Signing? signing, Func<double> nowS)
{
    private const double ReopenAfterS = 5;
    private const double HeartbeatS = 1;

    // What nearly every lone vehicle has.
    private const byte UsualSystem = 1;

    private readonly FrameWriter _writer = new(signing);
    private readonly bool[] _laneHeard = new bool[options.Lanes.Count];
    private volatile Transmitter? _transmitter;
    private volatile Autopilot? _autopilot;
    private volatile string? _breakage;
    private volatile string? _doubt;
    private volatile string? _rival;
    private volatile bool _speaksFirst;
    private double _beatDueS;

    public LinkAddress Address => options.Address;

    /// <summary>Null until one has been heard.</summary>
    public Autopilot? Autopilot => _autopilot;

    public bool HearsAutopilot => _autopilot?.IsHeard(nowS()) == true;

    /// <summary>Reads until told to stop. It throws when the connection breaks, and may then be run again.</summary>
    public void Run(LinkListener listener, CancellationToken stop)
    {
        try
        {
            using var transport = options.Address.Open(stop);

            // An autopilot whose signing clock is behind ours catches up only by hearing us.
            (_breakage, _speaksFirst) = (null, transport.MustSpeakFirst || signing is not null);
            using var transmitter = new Transmitter(transport, _writer, nowS);
            _transmitter = transmitter;
            _autopilot?.Greet(nowS());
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
        if (_autopilot is { } autopilot)
        {
            _transmitter?.Send(message, autopilot.Address.System, autopilot.SpeaksVersion2);
        }
        else if (_speaksFirst)
        {
            _transmitter?.Send(message, options.System ?? UsualSystem, version2: true);
        }
    }

    /// <summary>Call often, from what proves that the monitor is working: our heartbeat must stop when it does.</summary>
    public void Beat()
    {
        if (nowS() >= _beatDueS)
        {
            _beatDueS = nowS() + HeartbeatS;
            Send(Outgoing.Heartbeat);
        }
    }

    /// <summary>What about the link speaks against flying.</summary>
    public IEnumerable<string> Findings()
    {
        if (!HearsAutopilot)
        {
            yield return $"no autopilot on {Address}: {_breakage ?? _doubt ?? "no heartbeat"}";
            yield break;
        }

        if (_rival is { } rival)
        {
            yield return rival;
        }

        foreach (var lane in Enumerable.Range(0, _laneHeard.Length).Where(lane => !_laneHeard[lane]))
        {
            yield return $"lane{lane} (component {options.Lanes[lane]}) is not heard";
        }
    }

    private void Converse(Transport transport, LinkListener listener, CancellationToken stop)
    {
        var buffer = new FrameBuffer();
        var bytesS = nowS();
        while (!stop.IsCancellationRequested)
        {
            var count = transport.Read(buffer.Room);
            var timeS = nowS();
            bytesS = count > 0 ? timeS : bytesS;
            if (timeS - bytesS > ReopenAfterS && transport.ReopensWhenSilent)
            {
                throw new IOException($"nothing was received for {ReopenAfterS} s");
            }

            buffer.Added(count);
            while (buffer.TryTake(out var frame))
            {
                if (IsAuthentic(frame, listener) && Route(timeS, frame, listener))
                {
                    transport.KeepPeer();
                }
            }

            _autopilot?.Tend(timeS);
        }
    }

    private bool IsAuthentic(Frame frame, LinkListener listener)
    {
        if (signing is null || signing.Admits(frame))
        {
            return true;
        }

        if (IsAutopilotHeartbeat(frame) && !HearsAutopilot)
        {
            var cause = frame.IsSigned ? "its signature is wrong or out of date" : "it does not sign";
            Doubt($"system {frame.Sender.System} is ignored: {cause}", listener);
        }

        return false;
    }

    /// <returns>Whether the frame was the autopilot's.</returns>
    private bool Route(double timeS, Frame frame, LinkListener listener)
    {
        var (sender, lane) = (frame.Sender, LaneOf(frame.Sender.Component));
        if (lane < 0 && sender.System != _autopilot?.Address.System && IsAutopilotHeartbeat(frame))
        {
            Meet(sender, Heartbeat.Read(frame.Payload).Firmware, listener);
        }

        if (_autopilot is { } autopilot && sender == autopilot.Address)
        {
            autopilot.Hear(timeS, frame);
            return true;
        }

        if (lane >= 0 && sender.System == _autopilot?.Address.System && frame.Id == MessageId.Attitude)
        {
            var angles = FlightReports.RollPitchYawRad(frame.Payload);
            _laneHeard[lane] = true;
            listener.Emit(Sample.Lane(timeS, lane, angles.X, angles.Y, angles.Z));
        }

        return false;
    }

    private void Meet(Address sender, Firmware firmware, LinkListener listener)
    {
        if (options.System is { } wanted && wanted != sender.System)
        {
            _doubt = $"system {wanted} is not heard, but system {sender.System} is";
        }
        else if (_autopilot is null)
        {
            _autopilot =
                new Autopilot(sender, firmware, StreamPlan.For(firmware, Address.BytesPerS, signing is not null), Send, listener);
        }
        else if (_rival is null)
        {
            _rival = $"autopilots {_autopilot.Address.System} and {sender.System} share the link; set mavlink.system";
            listener.Log($"warning: {_rival}. Until then, system {_autopilot.Address.System} is taken for ours");
        }
    }

    private static bool IsAutopilotHeartbeat(Frame frame) =>
        frame.Id == MessageId.Heartbeat && Heartbeat.Read(frame.Payload).IsFromAutopilot;

    private int LaneOf(byte component)
    {
        var lane = options.Lanes.Count - 1;
        while (lane >= 0 && options.Lanes[lane] != component)
        {
            lane--;
        }

        return lane;
    }

    private void Doubt(string doubt, LinkListener listener)
    {
        if (_doubt is null)
        {
            listener.Log($"warning: {doubt}");
        }

        _doubt = doubt;
    }
}
