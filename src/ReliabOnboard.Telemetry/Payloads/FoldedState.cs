using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Monitoring.State;
using ReliabOnboard.Monitoring.Units;

namespace ReliabOnboard.Telemetry.Payloads;

/// <summary>The present, folded from events: all that somebody who tunes in late must know besides the risk.</summary>
internal sealed class FoldedState
{
    private readonly SortedDictionary<ComponentId, HealthEvent> _newest = [];
    private readonly SortedDictionary<int, (double Forward, double Right)> _rotors = [];
    private readonly FlightState _flight = new();

    /// <summary>The time of the last change.</summary>
    public double TimeS { get; private set; }

    /// <summary>The newest event of each component, ordered by kind and number.</summary>
    public IReadOnlyCollection<HealthEvent> Components => _newest.Values;

    /// <summary>Null where the source does not say.</summary>
    public bool? Airborne { get; private set; }

    /// <summary>The newest word on a hold, return or landing since the last take-off.</summary>
    public FallbackEvent? Manoeuvre { get; private set; }

    /// <summary>Where each lift motor sits.</summary>
    public IReadOnlyCollection<(double Forward, double Right)> Rotors => _rotors.Values;

    /// <summary>Null without a recorder.</summary>
    public bool? IsRecording { get; set; }

    /// <returns>Whether the state has changed.</returns>
    public bool Apply(MonitorEvent happening)
    {
        switch (happening)
        {
            case HealthEvent health:
                _newest[health.Component] = health;
                break;
            case FallbackEvent { Action: FallbackAction.Hold or FallbackAction.Return or FallbackAction.Land } manoeuvre:
                Manoeuvre = manoeuvre;
                break;
            default:
                return false;
        }

        TimeS = happening.TimeS;
        return true;
    }

    /// <returns>Whether the state has changed.</returns>
    public bool ApplyRotor(in Sample rotor)
    {
        var place = (rotor[0], rotor[1]);
        if (!double.IsFinite(rotor[0] + rotor[1]) || (_rotors.TryGetValue(rotor.Source.Index, out var known) && known == place))
        {
            return false;
        }

        _rotors[rotor.Source.Index] = place;
        return true;
    }

    /// <returns>Whether the state has changed.</returns>
    public bool Restore(FlightRestored flight) =>
        flight.Manoeuvre is var (action, status, reason) && Apply(new FallbackEvent(flight.TimeS, action, status, reason));

    /// <returns>Whether the state has changed.</returns>
    public bool ApplyFlightState(in Sample sample)
    {
        var flightBefore = _flight.FlightNumber;
        _flight.Accept(sample);
        if ((sample.Armed ?? sample.Airborne) is null || Airborne == _flight.IsAirborne)
        {
            return false;
        }

        Manoeuvre = _flight.FlightNumber == flightBefore ? Manoeuvre : null;
        (Airborne, TimeS) = (_flight.IsAirborne, sample.TimeS);
        return true;
    }
}
