using ReliabOnboard.Monitoring.Findings;
using ReliabOnboard.Monitoring.State;
using ReliabOnboard.Monitoring.Units;

namespace ReliabOnboard.Monitoring.Referees;

/// <summary>
/// The Earth's field is between 22 and 67 µT everywhere. Steel explains more on the ground and motor current in the air, but
/// nothing explains it in both.
/// </summary>
internal sealed class FieldStrength(Unit unit, FlightState flight)
{
    // With a fifth for errors of calibration.
    private const double WeakestMicroTesla = 18;
    private const double StrongestMicroTesla = 80;

    // Beyond the field and all that power wiring adds to it.
    private const double AbsurdMicroTesla = 150;

    // Old logs have units of their own, so a peer must show that the unit is the odd one.
    private const double OddRatio = 1.6;

    private const double HeldS = 2;

    // Odd in the air alone, it may yet be the motors of this moment.
    private const double OddProbability = 0.8;

    private bool _wasOddOnTheGround;
    private bool _hasBeenPossible;
    private Persistence _impossible;
    private Persistence _odd;

    /// <summary>A peer reads a possible field, and this unit does not.</summary>
    public bool IsOdd { get; private set; }

    /// <param name="hasMajority">Two peers or more can vote on the unit, which is better evidence.</param>
    public Finding Judge(double timeS, StateVector last, bool hasMajority)
    {
        var strength = unit.Level.Length;
        IsOdd = IsOddBesideAPeer(strength, last);
        _wasOddOnTheGround = flight.IsAirborne ? _wasOddOnTheGround : IsOdd;
        _hasBeenPossible |= strength is >= WeakestMicroTesla and <= StrongestMicroTesla;
        var isImpossible = strength > AbsurdMicroTesla || (IsOdd && _wasOddOnTheGround);
        _impossible.Note(timeS, flight.IsAirborne && !hasMajority && isImpossible);
        _odd.Note(timeS, flight.IsAirborne && !hasMajority && (IsOdd || (_odd.Holds && strength > StrongestMicroTesla)));
        var onsetS = _hasBeenPossible && !_wasOddOnTheGround ? _impossible.SinceS : Finding.FromTheStart;
        return _impossible.HasHeld(timeS, HeldS) ? Finding.Fault(Symptom.ImpossibleField, onsetS, strength)
            : _odd.HasHeld(timeS, HeldS) ? Finding.Suspect(Symptom.ImpossibleField, _odd.SinceS, strength, OddProbability)
            : Finding.Clear;
    }

    private bool IsOddBesideAPeer(double strength, StateVector last)
    {
        var isOdd = false;
        foreach (var peer in unit.Group.Members)
        {
            if (last[peer].IsUsable && peer.Level.Length is >= WeakestMicroTesla and <= StrongestMicroTesla and var theirs)
            {
                isOdd |= strength > Math.Max(StrongestMicroTesla, OddRatio * theirs) || strength < WeakestMicroTesla / OddRatio;
            }
        }

        return isOdd;
    }
}
