using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Findings;
using ReliabOnboard.Monitoring.Kinds;

namespace ReliabOnboard.Monitoring.Airworthiness;

/// <summary>An aircraft on rotors that tilts far beyond anything that was lately asked of it. A flip is asked for.</summary>
internal sealed class UpsetWatch(FlightFacts facts, Motion motion)
{
    // The autopilots lean by 45° at most, and overshoot by a few.
    private const double UpsetDeg = 45;
    private const double UpsetBeyondDeg = 25;

    // Beyond this, twice the hover thrust no longer holds the height.
    private const double TumbleDeg = 60;
    private const double TumbleBeyondDeg = 35;
    private const double TumbleS = 0.2;

    // A target can jump back to level, and even a heavy aircraft follows this fast.
    private const double LevelsDegPerS = 45;

    private const double DepartedDeg = 20;
    private const double RecoveredS = 3;
    private const double TargetFreshS = 1;

    // A pilot cuts the throttle in a tumble. An aircraft that falls over later than this was standing on the ground.
    private const double AfterThrustS = 1.5;

    private Persistence _tumbling;
    private Persistence _following;
    private double _askedDeg;
    private double _poweredS = double.NegativeInfinity;

    /// <summary>Between the attitude and its target, whatever their headings. Zero where there is no target.</summary>
    public double ErrorDeg { get; private set; }

    public bool HasDeparted => ErrorDeg > DepartedDeg || Diagnosis.State != HealthState.Healthy;

    public Diagnosis Diagnosis { get; private set; }

    public void Step(double nowS, double stepS, bool isAirborne)
    {
        var isPowered = facts.IsFresh(nowS, ComponentKind.Motor) && facts.Rotors > 0 ? motion.Thrust > 0 : !facts.HasWing;
        _poweredS = isPowered && motion.IsAloft ? nowS : _poweredS;
        var hasTarget = facts.IsFresh(nowS, ComponentKind.Target, withinS: TargetFreshS)
            && facts.IsFresh(nowS, ComponentKind.Attitude, withinS: TargetFreshS);
        var isWatched = isAirborne && hasTarget && nowS - _poweredS < AfterThrustS;

        var (tiltDeg, target) = (double.RadiansToDegrees(motion.TiltRad), facts.Down(ComponentKind.Target));
        ErrorDeg = isWatched ? AngleDeg(facts.Down(ComponentKind.Attitude).Dot(target)) : 0;
        _askedDeg = double.MaxNumber(_askedDeg - LevelsDegPerS * stepS, isWatched ? AngleDeg(target.Z) : tiltDeg);
        var beyondDeg = isWatched ? tiltDeg - _askedDeg : 0;
        _tumbling.Note(nowS, tiltDeg > TumbleDeg && beyondDeg > TumbleBeyondDeg);
        _following.Note(nowS, ErrorDeg < DepartedDeg && !(tiltDeg > TumbleDeg));
        if (_tumbling.HasHeld(nowS, TumbleS))
        {
            Diagnosis = Diagnosis.Failed(Trouble.Tumbling, tiltDeg);
        }
        else if (Diagnosis.State == HealthState.Healthy && tiltDeg > UpsetDeg && beyondDeg > UpsetBeyondDeg)
        {
            Diagnosis = Diagnosis.Suspect(Trouble.Upset, tiltDeg, chance: 0.5);
        }
        else if (_following.HasHeld(nowS, RecoveredS))
        {
            Diagnosis = Diagnosis.Healthy;
        }
    }

    private static double AngleDeg(double cosine) => double.RadiansToDegrees(Math.Acos(Math.Clamp(cosine, -1, 1)));
}
