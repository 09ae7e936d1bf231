using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.State;
using ReliabOnboard.Monitoring.Units;

namespace ReliabOnboard.Monitoring.Policy;

/// <summary>The facts that decide whether an action is safe now.</summary>
internal sealed class Situation(StateVector vector, Aircraft aircraft)
{
    // A heartbeat that is a whole beat late.
    private const double BlindAfterS = 2;

    // A falling aircraft loses tens of metres in this time.
    private const double HeightKeepsS = 1;

    // The turn for home is half a circle at most, and one more is a circle around it.
    private const double CirclingDeg = 540;

    private readonly List<Unit> _receivers = aircraft[ComponentKind.Gnss].Members;
    private double _turnedDeg;

    public bool IsAirborne => aircraft.Flight.IsAirborne;

    public bool IsDisarmed => aircraft.Flight.IsDisarmed;

    public OwnerSettings Settings => aircraft.Equipment.Settings;

    /// <summary>Null from a source that tells no flight modes.</summary>
    public AutopilotReport? LastReport { get; private set; }

    /// <summary>When the autopilot was heard again after the last time that we were blind.</summary>
    public double SeeingSinceS { get; private set; } = double.NegativeInfinity;

    /// <summary>When the pilot last moved a stick in a mode where that steers.</summary>
    public double SteeredS { get; private set; } = double.NegativeInfinity;

    /// <summary>The filter's, which grows without GNSS; null if it has none.</summary>
    public double? PositionErrorM { get; set; }

    public bool IsOnTheWing => LastReport?.Lift == Lift.Wing;

    public bool IsCirclingAtHome => Math.Abs(_turnedDeg) >= CirclingDeg;

    public bool HasReceiver => vector.HasWorking(ComponentKind.Gnss);

    /// <summary>Whether it can hold or return at all. A wing needs no position for that: it reckons.</summary>
    public bool CanNavigate(double nowS) => IsOnTheWing || HasReceiver || HasSoundFix(nowS) || HasOtherPosition(nowS);

    /// <summary>False also between losing the fix and being failed for it.</summary>
    public bool CanNavigateNow(double nowS) => IsOnTheWing || HasSoundFix(nowS) || (!HasReceiver && HasOtherPosition(nowS));

    /// <summary>The estimator has a position although no receiver gives it one, true or false.</summary>
    public bool HasOtherPosition(double nowS) => LastReport?.HasPosition == true && !HasFix(nowS, onlySound: false);

    /// <summary>Some receiver that it flies on gives fixes against which nothing is held.</summary>
    public bool HasSoundFix(double nowS) => HasFix(nowS, onlySound: true);

    /// <summary>Whether its last word was a reading, and is not old.</summary>
    public bool IsReading(ComponentId id, double nowS) =>
        aircraft.Find(id) is { HasReading: true } unit && nowS - unit.History.LastS <= unit.Timing.BreakS;

    public void Hear(AutopilotReport report)
    {
        SeeingSinceS = report.TimeS - LastReport?.TimeS > BlindAfterS ? report.TimeS : SeeingSinceS;
        SteeredS = report is { SticksMove: true, Control: Control.Assisted or Control.ByHand } ? report.TimeS : SteeredS;
        _turnedDeg = report is { Doing: FallbackAction.Return, Lift: Lift.Wing }
            ? _turnedDeg + Math.IEEERemainder(report.HeadingDeg - LastReport?.HeadingDeg ?? 0, 360)
            : 0;
        LastReport = report;
    }

    /// <summary>Null while we cannot see what the autopilot is doing.</summary>
    public AutopilotReport? AutopilotAt(double nowS) => nowS - LastReport?.TimeS <= BlindAfterS ? LastReport : null;

    public double? HeightAt(double nowS) => nowS - LastReport?.TimeS <= HeightKeepsS ? LastReport?.HeightM : null;

    private bool HasFix(double nowS, bool onlySound)
    {
        foreach (var receiver in _receivers)
        {
            var counts = !vector[receiver].IsWitness && (!onlySound || vector[receiver].TroubleSinceS is null);
            if (counts && IsReading(receiver.Id, nowS))
            {
                return true;
            }
        }

        return false;
    }
}
