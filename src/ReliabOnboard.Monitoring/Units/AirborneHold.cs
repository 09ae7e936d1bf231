namespace ReliabOnboard.Monitoring.Units;

/// <summary>
/// Steadies a landing detector that flickers. A take-off counts at once and stands for a moment; no true landing is delayed.
/// </summary>
internal struct AirborneHold
{
    // Longer than the flicker's period, and shorter than any hop.
    private const double HoldS = 1;

    private bool? _reported;
    private double? _roseS;

    /// <summary>A landing has been reported and does not count yet.</summary>
    public readonly bool IsPending => _reported == false && _roseS is not null;

    /// <summary>An aircraft that is disarmed is on the ground, whatever else is said.</summary>
    public bool? Steady(double timeS, bool? armed, bool? airborne)
    {
        airborne = armed == false ? false : airborne;
        _roseS = airborne == true && _reported == false ? timeS : _roseS;
        _roseS = armed != false && Math.Abs(timeS - _roseS ?? HoldS) < HoldS ? _roseS : null;
        _reported = airborne;
        return IsPending ? true : airborne;
    }
}
