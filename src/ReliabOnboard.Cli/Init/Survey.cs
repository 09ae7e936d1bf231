using ReliabOnboard.Monitoring;
using ReliabOnboard.Monitoring.Airworthiness;
using ReliabOnboard.Monitoring.Briefing;
using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Monitoring.Units;

namespace ReliabOnboard.Cli.Init;

/// <summary>
/// Takes stock of an aircraft from its samples. The monitor itself says which units exist, since autopilots also send zeros
/// for sensors that they do not have.
/// </summary>
internal sealed class Survey
{
    private readonly HealthMonitor _monitor;
    private readonly AircraftBriefing _briefing = new(new MonitorOptions());
    private readonly FlightState _flight = new();
    private readonly Pace[] _paces = new Pace[ComponentId.SlotCount];
    private readonly SortedDictionary<ComponentId, string?> _troubles = [];
    private readonly HashSet<ComponentId> _judged = [];
    private readonly FlightFacts _facts = new();
    private double _longestFlightS;

    public Survey() => _monitor = new HealthMonitor(new MonitorOptions(), Hear);

    public void Accept(MonitorInput input)
    {
        _monitor.Accept(input);
        _briefing.Hear(input);
        if (!input.IsSample)
        {
            return;
        }

        var sample = input.Sample;
        _facts.Accept(sample);
        _paces[sample.Source.Slot] = _paces[sample.Source.Slot].With(sample.TimeS);
        if (sample.Source.Kind == ComponentKind.Vehicle)
        {
            _flight.Accept(sample);
        }

        _longestFlightS = Math.Max(_longestFlightS, _flight.FlownS(sample.TimeS));
    }

    public Sighting Finish(string origin)
    {
        _monitor.Finish();
        var units = _troubles.Select(unit => new SeenUnit(unit.Key, _paces[unit.Key.Slot].Hz, unit.Value));
        return new Sighting(origin, [.. units], _longestFlightS) { Briefing = _briefing, Arms = Arms() };
    }

    // The lengths are scaled as the monitor has them, which changes no cut set.
    private (double, double)[]? Arms()
    {
        _facts.Settle();
        return _facts.Geometry is { } rotors
            ? [.. rotors.Select(rotor => (Math.Round(rotor.Forward, 3), Math.Round(rotor.Right, 3)))]
            : _facts is { Rotors: 0, Engines: > 0 } ? []
            : null;
    }

    // A failure is remembered for good; any other trouble only until the unit first works.
    private void Hear(MonitorEvent happening)
    {
        _briefing.Hear(happening);
        if (happening is HealthEvent { Component: var id } health
            && (health.State == HealthState.Failed || !_judged.Contains(id)))
        {
            _troubles[id] = health.State switch
            {
                HealthState.Failed => $"failed: {health.Reason}",
                HealthState.Unknown => $"never worked: {health.Reason}",
                _ => null,
            };
            if (health.State != HealthState.Unknown)
            {
                _judged.Add(id);
            }
        }
    }

    private readonly record struct Pace(double? LastS, long Intervals, double TotalS)
    {
        // A longer interval is a pause in the log or a dead sensor, and says nothing of the rate.
        private const double PauseS = 5;

        // Below this, a tenth of a hertz is worth showing.
        private const double WholeHzFrom = 3;

        public double? Hz => TotalS > 0 && Intervals / TotalS is var hz ? Math.Round(hz, hz < WholeHzFrom ? 1 : 0) : null;

        public Pace With(double timeS) => timeS - LastS is < PauseS and var intervalS
            ? new Pace(timeS, Intervals + 1, TotalS + intervalS)
            : this with { LastS = timeS };
    }
}
