using ReliabOnboard.Monitoring.Findings;
using ReliabOnboard.Monitoring.Units;

namespace ReliabOnboard.Monitoring.Referees;

/// <summary>What physics rules out for a lone barometer: a climb that no aircraft can keep up.</summary>
internal sealed class ClimbLimit(FlightState flight)
{
    // A height less its mean over this time settles at the climb rate times this time. A punch of the throttle is over by then.
    private const double MemoryS = 10;

    // Beyond the steady climb of a racing quadcopter, and a dive at terminal speed.
    private const double ClimbMps = 30;
    private const double DiveMps = 70;

    // Armed on the ground it is not in a lift. This leaves room for downwash, and for a landing detector that is seconds late.
    private const double LandedMps = 4;

    // One wild reading is not a climb.
    private const double HeldS = 1;
    private const double ClearShare = 0.75;

    private double _usualM;
    private bool _wasAirborne;
    private Persistence _beyond;

    /// <param name="intervalS">Null after a break in the readings.</param>
    /// <returns>With an amount in metres.</returns>
    public Finding Judge(double timeS, double? intervalS, double heightM, bool applies)
    {
        var isFault = _beyond.HasHeld(timeS, HeldS);
        var isAfresh = intervalS is null || (flight.IsAirborne != _wasAirborne && !isFault);
        _usualM += (heightM - _usualM) * (isAfresh ? 1 : Math.Min(1, intervalS!.Value / MemoryS));
        _wasAirborne = flight.IsAirborne;

        var rateMps = (heightM - _usualM) / MemoryS;
        var limitMps = isFault ? ClearShare * LandedMps
            : flight.IsAirborne ? (rateMps > 0 ? ClimbMps : DiveMps)
            : flight.IsArmed ? LandedMps
            : double.PositiveInfinity;
        _beyond.Note(timeS, applies && Math.Abs(rateMps) > limitMps);
        return _beyond.HasHeld(timeS, HeldS)
            ? Finding.Fault(Symptom.ImpossibleClimb, _beyond.SinceS, Math.Abs(heightM - _usualM))
            : Finding.Clear;
    }
}
