using ReliabOnboard.Monitoring.Findings;
using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Monitoring.State;
using ReliabOnboard.Monitoring.Units;

namespace ReliabOnboard.Monitoring.Checks;

/// <summary>For sources that say themselves whether they are up: the command link and the autopilot.</summary>
internal sealed class UpCheck(FlightState flight, CheckOptions options) : ISampleCheck
{
    private Persistence _down;
    private bool _hasBeenUp;

    public double DueS => _down.DueS(options.LinkDownS);

    public void Note(in Sample sample, StateVector last)
    {
        _down.Note(sample.TimeS, !sample.IsUp);
        _hasBeenUp |= sample.IsUp;
    }

    public Finding Examine(double nowS, StateVector last)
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
