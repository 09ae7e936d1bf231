using ReliabOnboard.Mavlink.Framing;
using ReliabOnboard.Mavlink.Messages;

namespace ReliabOnboard.Mavlink.Link;

/// <summary>The time since boot. Each message is held to its own last time, since a dead sensor's stands still.</summary>
internal sealed class BootClock
{
    // More than messages are ever out of order.
    private const double RebootStepS = 3;

    private readonly Dictionary<MessageId, double> _lastS = [];
    private double _uptimeS;

    /// <summary>Null until a message has told it. Any thread may ask.</summary>
    public double? UptimeS => Volatile.Read(ref _uptimeS) is > 0 and var uptimeS ? uptimeS : null;

    /// <returns>Whether the autopilot has rebooted.</returns>
    public bool Hear(Frame frame)
    {
        if (MessageCatalogue.BootTimeS(frame.Id, frame.Payload) is not { } bootTimeS)
        {
            return false;
        }

        var hasRebooted = bootTimeS < _lastS.GetValueOrDefault(frame.Id) - RebootStepS;
        if (hasRebooted)
        {
            _lastS.Clear();
        }

        _lastS[frame.Id] = bootTimeS;
        Volatile.Write(ref _uptimeS, hasRebooted ? bootTimeS : Math.Max(_uptimeS, bootTimeS));
        return hasRebooted;
    }
}
