using ReliabOnboard.Mavlink.Framing;
using ReliabOnboard.Mavlink.Messages;

namespace ReliabOnboard.Mavlink.Link;

/// <summary>UTC from SYSTEM_TIME, which an autopilot sets from GNSS.</summary>
internal sealed class AutopilotUtc
{
    // From 2020 to 2100. Until it knows, ArduPilot sends 0, and PX4 counts from 1970 or 2000.
    private const double EarliestUnixS = 1.58e9;
    private const double LatestUnixS = 4.1e9;

    private double _startUnixS;

    /// <summary>The UTC of our own time zero; null until the autopilot knows. Any thread may ask.</summary>
    public DateTimeOffset? Start =>
        Volatile.Read(ref _startUnixS) is > 0 and var startS ? DateTimeOffset.UnixEpoch.AddSeconds(startS) : null;

    public void Hear(double nowS, Frame frame)
    {
        if (frame.Id == MessageId.SystemTime && frame.Payload.UInt64(0) / 1e6 is > EarliestUnixS and < LatestUnixS and var unixS)
        {
            Volatile.Write(ref _startUnixS, unixS - nowS);
        }
    }
}
