using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Monitoring.Units;

namespace ReliabOnboard.Monitoring.Learning;

/// <summary>
/// Runs the monitor over a log, and counts for each flight the hours that units worked and the units that failed.
/// </summary>
internal sealed class FlightEvidence
{
    // Longer than this without a sample is a pause in the log, and nothing was seen to work.
    private const double LongestStepS = 2;

    private readonly FlightState _flight = new();
    private readonly List<FlightRecord> _records = [];
    private readonly HashSet<ComponentId> _working = [];
    private double _countedToS = double.NegativeInfinity;

    public static IReadOnlyList<FlightRecord> Gather(IEnumerable<Sample> samples, MonitorOptions options)
    {
        var evidence = new FlightEvidence();
        var monitor = new HealthMonitor(options, evidence.Note);
        foreach (var sample in samples)
        {
            monitor.Accept(sample);
            evidence.Note(sample);
        }

        monitor.Finish();
        return evidence._records;
    }

    /// <summary>Of flights that are the same, whole or in part, keeps the longest.</summary>
    public static List<FlightRecord> Distinct(IEnumerable<FlightRecord> flights)
    {
        List<FlightRecord> kept = [];
        foreach (var flight in flights.OrderByDescending(flight => flight.Samples))
        {
            if (!kept.Exists(flight.IsPartOf))
            {
                kept.Add(flight);
            }
        }

        return kept;
    }

    private void Note(in Sample sample)
    {
        CountTo(sample.TimeS);
        _flight.Follow(sample);
        if (_flight.FlightNumber > _records.Count)
        {
            _records.Add(new FlightRecord());
        }

        // Older exports lack the figures of the aircraft as a whole.
        if (_flight.IsAirborne && sample.Source.Description.Shape != Shape.Figures)
        {
            _records[^1].Fingerprint(sample);
        }
    }

    private void Note(MonitorEvent output)
    {
        if (output is not HealthEvent change || change.Component.IsPartOfMonitor)
        {
            return;
        }

        CountTo(change.TimeS);
        if (change.State is HealthState.Healthy or HealthState.Suspect)
        {
            _working.Add(change.Component);
        }
        else if (_working.Remove(change.Component) && change.State == HealthState.Failed && _flight.IsAirborne)
        {
            _records[^1].Failed.Add(change.Component);
        }
    }

    private void CountTo(double timeS)
    {
        var stepS = timeS - _countedToS;
        _countedToS = Math.Max(_countedToS, timeS);
        if (_flight.IsAirborne && stepS is > 0 and <= LongestStepS)
        {
            var record = _records[^1];
            record.AirborneS += stepS;
            foreach (var unit in _working.Where(unit => !record.Failed.Contains(unit)))
            {
                record.WorkedS[unit] = record.WorkedS.GetValueOrDefault(unit) + stepS;
            }
        }
    }
}
