using ReliabOnboard.Mavlink.Framing;
using ReliabOnboard.Mavlink.Messages;
using ReliabOnboard.Mavlink.Modes;

namespace ReliabOnboard.Mavlink.Link;

/// <summary>Reads the mission item by item, and again whenever it may have changed.</summary>
internal sealed class MissionDownload(Address autopilot, Mission mission, Action<Outgoing> send)
{
    private const double RetryS = 0.5;
    private const int MostAttempts = 5;
    private const double AfterFailureS = 30;

    // An upload changes the number of items as it goes.
    private const double AfterChangeS = 2;

    private double _dueS = double.PositiveInfinity;
    private int _attempts;
    private bool _needsCount;
    private int _total;

    public void Restart(double dueS) => (_dueS, _attempts, _needsCount) = (dueS, 0, true);

    /// <summary>Call once the mission has heard the message.</summary>
    public void Hear(double nowS, Frame frame)
    {
        if (frame.Id == MessageId.MissionCurrent && frame.Payload.UInt16(2) is var total && total != _total)
        {
            _total = total;
            Restart(nowS + AfterChangeS);
        }
        else if (_attempts > 0 && frame.Id == (_needsCount ? MessageId.MissionCount : MessageId.MissionItemInt))
        {
            (_dueS, _attempts, _needsCount) = (nowS, 0, false);
        }
    }

    public void Tend(double nowS)
    {
        if (nowS < _dueS)
        {
            return;
        }

        if (_attempts == MostAttempts)
        {
            mission.Forget();
            Restart(nowS + AfterFailureS);
        }
        else if (_needsCount || mission.FirstMissing is not null)
        {
            (_dueS, _attempts) = (nowS + RetryS, _attempts + 1);
            send(_needsCount
                ? Outgoing.MissionRequestList(autopilot)
                : Outgoing.MissionRequest(autopilot, mission.FirstMissing!.Value));
        }
        else
        {
            _dueS = double.PositiveInfinity;
            send(Outgoing.MissionAccepted(autopilot));
        }
    }
}
