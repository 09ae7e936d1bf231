using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.Navigation;
using ReliabOnboard.Monitoring.State;
using ReliabOnboard.Monitoring.Units;
using ReliabOnboard.Reliability.Design;

namespace ReliabOnboard.Monitoring.Risk;

/// <summary>The command link as a channel that breaks down, with rates from what it has done in this flight.</summary>
internal sealed class LinkQualityWatch(Aircraft aircraft, StateVector vector)
{
    // The rates start from a minute without an outage and one quick recovery, so that an early fade does not read as a dead link.
    private const double PriorUpS = 60;
    private const double PriorDownS = 1;

    private Tally _tally;
    private double _lastS;

    /// <summary>Null until the link has been seen up in this flight.</summary>
    public LinkQuality? Estimate
    {
        get
        {
            var outagesPerHour = 3600 * _tally.Outages / (_tally.UpS + PriorUpS);
            var recoveriesPerHour = 3600 * (_tally.Outages + (_tally.IsDown ? 0 : 1)) / (_tally.DownS + PriorDownS);
            return _tally.UpS > 0
                ? new LinkQuality(
                    ChannelQueue.QualityOfLightlyUsed(outagesPerHour, recoveriesPerHour), outagesPerHour, recoveriesPerHour)
                : null;
        }
    }

    public void Observe(double nowS)
    {
        var (stepS, known, up) = (nowS - _lastS, false, false);
        _lastS = nowS;
        foreach (var link in aircraft[ComponentKind.Link].Members)
        {
            known |= vector[link].State != HealthState.Unknown;
            up |= link.Latest.IsUp;
        }

        if (_tally.FlightNumber != aircraft.Flight.FlightNumber)
        {
            _tally = new Tally { FlightNumber = aircraft.Flight.FlightNumber };
        }
        else if (known && aircraft.Flight.IsAirborne && (up || _tally.UpS > 0))
        {
            _tally.Outages += !up && !_tally.IsDown ? 1 : 0;
            _tally.IsDown = !up;
            _tally.UpS += up ? stepS : 0;
            _tally.DownS += up ? 0 : stepS;
        }
    }

    private struct Tally
    {
        public int FlightNumber;
        public int Outages;
        public bool IsDown;
        public double UpS;
        public double DownS;
    }
}
