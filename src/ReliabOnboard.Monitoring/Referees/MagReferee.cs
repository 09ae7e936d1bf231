using ReliabOnboard.Monitoring.Findings;
using ReliabOnboard.Monitoring.Navigation;
using ReliabOnboard.Monitoring.Units;

namespace ReliabOnboard.Monitoring.Referees;

/// <summary>The Earth's field keeps its strength and its direction, however the aircraft turns.</summary>
internal sealed class MagReferee(Unit unit, NavigationFilter filter, FlightState flight) : Referee(unit)
{
    private const double MemoryS = 20;

    // Calibration errors and motor current move the strength of a healthy unit by up to this much.
    private const double ToleranceMicroTesla = 10;

    // One that the motors bend moves with the throttle too, by this share of what it moved at take-off.
    private const double ThrottleShare = 0.5;

    // One that is badly calibrated moves with the heading, by up to this many times its usual change.
    private const double UsualChanges = 3;

    // For a change, a lone unit is never more than suspect: steel or a power line nearby looks the same as a fault.
    private const double SuspectMisfit = 2;
    private const double SuspectS = 2;

    private readonly FieldStrength _strength = new(unit, flight);
    private double _usualMicroTesla;
    private double _groundMicroTesla = double.NaN;
    private double _atTakeOff;
    private double _usualChange;
    private Persistence _doubt;

    protected override Opinion Weigh(double intervalS, in Hearing hearing)
    {
        var (timeS, strength) = (Unit.Latest.TimeS, Unit.Level.Length);

        // Motors change the field for good at take-off, so it is learnt afresh there.
        var cruising = flight.IsCruising(timeS);
        _usualMicroTesla += (strength - _usualMicroTesla) * Math.Min(1, intervalS / (cruising ? MemoryS : 1));
        var change = Math.Abs(strength - _usualMicroTesla);

        _groundMicroTesla = flight.IsAirborne ? _groundMicroTesla : _usualMicroTesla;
        _atTakeOff = cruising ? _atTakeOff : double.MaxNumber(0, Math.Abs(_usualMicroTesla - _groundMicroTesla));
        var tolerance = Math.Max(ToleranceMicroTesla + ThrottleShare * _atTakeOff, UsualChanges * _usualChange);
        _usualChange += change < tolerance ? (change - _usualChange) * Math.Min(1, intervalS / MemoryS) : 0;

        var innovation = filter.InnovateMag(timeS, Unit.Value);
        var misfit = Misfit.Of(innovation.Down.IsKnown ? innovation.Sigmas : double.NaN, change / tolerance);
        _doubt.Note(timeS, cruising && hearing.IsAlone && misfit.Motion > (_doubt.Holds ? 1 : SuspectMisfit));
        var finding = _doubt.HasHeld(timeS, SuspectS)
            ? Finding.Suspect(Symptom.FieldChanged, _doubt.SinceS, change, probability: 0.5)
            : Finding.Clear;
        var peers = hearing.Last.CountUsable(Unit.Group) - (hearing.Last[Unit].IsUsable ? 1 : 0);
        finding = finding.Or(_strength.Judge(timeS, hearing.Last, hasMajority: peers >= 2));
        return new Opinion(misfit, finding) { IsOdd = _strength.IsOdd };
    }
}
