using MathNet.Numerics.Distributions;
using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Findings;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.State;

namespace ReliabOnboard.Monitoring.Airworthiness;

/// <summary>Whether the hardest-worked motor has anything left to answer a gust with. It needs no geometry.</summary>
internal sealed class HeadroomWatch(FlightFacts facts, Motion motion)
{
    // A controller at work keeps a saturated motor flickering just under its limit.
    private const double AtLimit = 0.95;
    private const double NearLimit = 0.85;
    private const double AtLimitS = 1;
    private const double RecoveredS = 5;

    // A gust on a wing or a fin overpowers the rotors of a sound aircraft, until it has swung into the wind.
    private const double WithWingS = 6;

    // A sound aircraft keeps within a few degrees, but for the moment after a jump of its target.
    private const double NotFollowingDeg = 15;
    private const double NotFollowingS = 2;

    // A brisk climb or a dash spends the margin by choice, and gets it back by easing off.
    private const double BriskClimbMps = 1.5;
    private const double DashRad = 0.45;
    private const double SinkingMps = -1;

    // How much the command that a hover needs varies over a flight's last minutes.
    private const double HeadroomSigma = 0.02;

    private const double ChanceAtLimit = 0.3;

    private Lag _highest = new(1);
    private Lag _needed = new(4);
    private Lag _errorDeg = new(1.5);
    private Persistence _atLimit;
    private Persistence _notFollowing;
    private Persistence _easy;

    public Diagnosis Diagnosis { get; private set; }

    /// <summary>It is at its limit and still does not hold its height or its attitude.</summary>
    public bool IsSpent =>
        Diagnosis.State != HealthState.Healthy && (_notFollowing.Holds || (_atLimit.Holds && motion.ClimbMps < SinkingMps / 2));

    /// <summary>The command of the hardest-worked motor in plain flight. NaN until there has been some.</summary>
    public double NeededCommand => _needed.AgeS > RecoveredS ? _needed.Value : double.NaN;

    /// <summary>That the need grows past the limit, which rises smoothly as the headroom shrinks.</summary>
    public double ChanceOfRunningOut =>
        motion.IsOnRotors && NeededCommand > NearLimit ? ChanceAtLimit * Normal.CDF(1, HeadroomSigma, NeededCommand) : 0;

    public void Step(double nowS, double stepS, double errorDeg, StateVector last)
    {
        var (motor, command) = Highest(last);
        var isByChoice = errorDeg < NotFollowingDeg
            && (motion.ClimbMps > BriskClimbMps || (motion.TiltRad > DashRad && motion.ClimbMps > SinkingMps));
        _highest.Add(command, stepS);
        _needed.Add(command, motion.IsOnRotors && !isByChoice ? stepS : 0);
        _errorDeg.Add(errorDeg, stepS);

        _atLimit.Note(nowS, motion.IsOnRotors && _highest.Value > AtLimit && !isByChoice);
        _notFollowing.Note(
            nowS, motion.IsAloft && !facts.HasWing && _highest.Value > NearLimit && _errorDeg.Value > NotFollowingDeg);
        _easy.Note(nowS, _highest.Value < NearLimit);
        if (_easy.HasHeld(nowS, RecoveredS))
        {
            Diagnosis = Diagnosis.Healthy;
        }
        else if (Diagnosis.State == HealthState.Healthy)
        {
            Diagnosis = _atLimit.HasHeld(nowS, facts.HasWing ? WithWingS : AtLimitS)
                ? Diagnosis.Suspect(Trouble.AtLimit, motor, ChanceAtLimit)
                : _notFollowing.HasHeld(nowS, NotFollowingS)
                    ? Diagnosis.Suspect(Trouble.NotFollowing, _errorDeg.Value, ChanceAtLimit)
                : Diagnosis.Healthy;
        }
    }

    // A failed motor is at its limit as a matter of course. The cut sets say whether the others can do without it.
    private (int Motor, double Command) Highest(StateVector last)
    {
        var (motor, command) = (0, 0.0);
        for (var rotor = 0; rotor < facts.Rotors; rotor++)
        {
            if (facts.Command(rotor) > command && !last[new ComponentId(ComponentKind.Motor, rotor)].IsLost)
            {
                (motor, command) = (rotor, facts.Command(rotor));
            }
        }

        return (motor, command);
    }
}
