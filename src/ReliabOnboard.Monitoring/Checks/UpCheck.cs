using ReliabOnboard.Monitoring.Health;
using ReliabOnboard.Monitoring.Options;
using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Monitoring.Sensors;

namespace ReliabOnboard.Monitoring.Checks;

/// <summary>For sources that say themselves whether they are up: the command link and the autopilot.</summary>
internal sealed class UpCheck(FlightState flight, DetectionOptions options) : ISampleCheck
{
    private Persistence _down;
    private bool _hasBeenUp;

    public double DueS => _down.DueS(options.LinkDownS);

    public void Note(in Sample sample)
    {
        _down.Note(sample.TimeS, !sample.IsUp);
        _hasBeenUp |= sample.IsUp;
    }

    public Finding Examine(double nowS)
    {
        if (_hasBeenUp && !_down.HasHeld(nowS, options.LinkDownS))
        {
            return Finding.Clear;
        }

        // A transmitter that is off around a flight, or never used, has not failed.
        return !_hasBeenUp || flight.IsDisarmed
            ? Finding.Blind(Symptom.NotUpYet, Finding.FromTheStart)
            : Finding.Fault(Symptom.Down, _down.SinceS);
    }
}
