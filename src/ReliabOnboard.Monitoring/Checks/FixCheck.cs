using ReliabOnboard.Monitoring.Findings;
using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Monitoring.State;
using ReliabOnboard.Monitoring.Units;

namespace ReliabOnboard.Monitoring.Checks;

/// <summary>A receiver that has lost its fix, or that repeats one position while claiming to move.</summary>
internal sealed class FixCheck(StreamTiming timing, Blackout blackout, FlightState flight, CheckOptions options) : ISampleCheck
{
    // Receivers hold their position at a crawl, but never over this distance.
    private const double UnmovedM = 3;
    private const double CrawlMps = 0.5;

    // A link may repeat a slow receiver's fix, and the receiver may miss a solution or two.
    private const double MissedUpdates = 3;
    private const double UpdateWeight = 0.1;

    private Persistence _noFix;
    private int _reportsWithoutFix;
    private double _updateS;
    private bool _hasHadFix;
    private Sample _lastMoved;
    private double _lastS;
    private double _claimedM;

    public bool IsGathering => _claimedM > 0 || _noFix.Holds || blackout.HasHiddenNews;

    public double DueS => _noFix.DueS(NoFixS);

    // One report is one missed solution, however slow the link, until the next is overdue.
    private double NoFixS => Math.Max(options.NoFixS, _reportsWithoutFix > 1 ? 0 : timing.BreakS);

    public void Note(in Sample sample, StateVector last)
    {
        var reading = sample.GnssReading;
        _noFix.Note(sample.TimeS, !reading.HasFix);
        _reportsWithoutFix = reading.HasFix ? 0 : _reportsWithoutFix + 1;

        // Disarmed, a receiver without a fix has restarted or been carried indoors.
        _hasHadFix = reading.HasFix || (_hasHadFix && !flight.IsDisarmed);

        var before = _lastMoved.GnssReading;
        if (reading.HasFix && reading.LatitudeDeg == before.LatitudeDeg && reading.LongitudeDeg == before.LongitudeDeg)
        {
            _claimedM += reading.GroundSpeedMps > CrawlMps ? reading.GroundSpeedMps * (sample.TimeS - _lastS) : 0;
        }
        else
        {
            if (reading.HasFix && before.HasFix && reading.GroundSpeedMps > CrawlMps)
            {
                var intervalS = Math.Min(sample.TimeS - _lastMoved.TimeS, blackout.TimeoutS);
                _updateS += (intervalS - _updateS) * (_updateS == 0 ? 1 : UpdateWeight);
            }

            (_lastMoved, _claimedM) = (sample, 0);
        }

        _lastS = sample.TimeS;
    }

    public Finding Examine(double nowS, StateVector last)
    {
        // The fix may have come back while the link was down, and only its next report can tell.
        var hasNoFix = !blackout.HasHiddenNews && _noFix.HasHeld(nowS, NoFixS);
        if (!_hasHadFix)
        {
            // Every receiver starts without a fix. That is a finding only once the aircraft flies.
            return flight.IsAirborne && hasNoFix
                ? Finding.Fault(Symptom.NoFix, Finding.FromTheStart)
                : Finding.Blind(Symptom.Acquiring, Finding.FromTheStart);
        }

        return hasNoFix ? Finding.Fault(Symptom.NoFix, _noFix.SinceS)
            : _claimedM > UnmovedM && _lastS - _lastMoved.TimeS > Math.Max(options.FrozenS, MissedUpdates * _updateS)
                ? Finding.Fault(Symptom.Frozen, _lastMoved.TimeS)
            : Finding.Clear;
    }
}
