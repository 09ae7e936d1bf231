using ReliabOnboard.Mavlink.Framing;
using ReliabOnboard.Mavlink.Messages;
using ReliabOnboard.Mavlink.Streams;
using ReliabOnboard.Monitoring.Samples;

namespace ReliabOnboard.Mavlink.Link;

/// <summary>Finds the autopilot and the lanes among all who talk on a link, and gives each their frames.</summary>
internal sealed class Router(LinkOptions options, Signing? signing, Action<Outgoing> send, Func<double> nowS)
{
    private readonly bool[] _laneHeard = new bool[options.Lanes.Count];
    private volatile Autopilot? _autopilot;
    private volatile string? _doubt;
    private volatile string? _rival;

    public Autopilot? Autopilot => _autopilot;

    public bool HearsAutopilot => _autopilot?.IsHeard(nowS()) == true;

    /// <param name="breakage">Why there is no connection, if there is none.</param>
    public IEnumerable<string> Findings(string? breakage)
    {
        if (!HearsAutopilot)
        {
            yield return $"no autopilot on {options.Address}: {breakage ?? _doubt ?? "no heartbeat"}";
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

    public bool IsAuthentic(Frame frame, LinkListener listener)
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
    public bool Route(double timeS, Frame frame, LinkListener listener)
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
            _autopilot = new Autopilot(sender, firmware, new LinkBudget(options.BytesPerS, signing is not null), send, listener);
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
