using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.State;

namespace ReliabOnboard.Monitoring.Policy;

/// <summary>How long a trouble is waited out from its onset. Most pass, and a needless landing can cost the aircraft.</summary>
internal sealed class Patience(StateVector vector, Situation situation)
{
    /// <summary>
    /// ArduCopter rides out 8 s without GNSS by itself, so no less leaves its flight alone. Much more, and a multirotor whose
    /// failsafe is off drifts away.
    /// </summary>
    public static readonly Coast Rotors = new(LeastS: 6.5, MostS: 8.5, ErrorM: 15);

    /// <summary>A wing reckons its way for minutes. More than a kilometre off, it would not be seen from home.</summary>
    public static readonly Coast Wing = new(LeastS: 60, MostS: 180, ErrorM: 1000);

    // A receiver that has jumped still gives a velocity, and the autopilot takes the jump in after 10 s.
    private const double GlitchS = 30;

    // A brief upset passes in this time, and the last unit is most unlikely to fail in it.
    private const double MarginS = 8.5;

    // A receiver that has reset or been shaded has its fix again within a cold start, and the other navigates meanwhile.
    private const double SpareReceiverS = 30;

    // Time for the autopilot to say whether it still believes the unit.
    private const double BaroS = 3;

    // No command helps in a tumble, and an aircraft that has caught itself need not land where it is.
    private const double TumbleS = 6;

    // No longer than the checks take anyway, for a unit that the aircraft cannot do without.
    private const double OtherS = 2;

    // A unit that has been out for this long, with good spells or not, is no margin.
    private const double FlakyS = 60;

    // After a blackout, what came back meanwhile needs this long to show it.
    private const double CatchUpS = 1.5;

    /// <summary>For all but the loss of every receiver.</summary>
    public static double UsualS(ComponentKind kind, bool isMargin) => (kind, isMargin) switch
    {
        (ComponentKind.Gnss, true) => SpareReceiverS,
        (_, true) => MarginS,
        (ComponentKind.Baro, _) => BaroS,
        (ComponentKind.Control, _) => TumbleS,
        _ => OtherS,
    };

    public bool MayPass(double nowS, Held held)
    {
        var (isMargin, mayPass) = (held.Rule.When == Trigger.MarginLost, nowS - situation.SeeingSinceS < CatchUpS);
        for (var member = 0; member < held.Condition.Lost.Count; member++)
        {
            var unit = held.Condition.Lost[member];
            mayPass |= unit.TroubleSinceS is { } sinceS
                ? nowS - sinceS < WaitS(nowS, unit, isMargin)
                : !isMargin || nowS - unit.LostSinceS < FlakyS;
        }

        // Without a position a hold or a return would be a landing.
        return mayPass || (held.Rule.Action < FallbackAction.Land && !situation.CanNavigate(nowS) && PositionMayReturn(nowS));
    }

    private bool PositionMayReturn(double nowS)
    {
        foreach (var unit in vector.Components)
        {
            if (unit is { Id.Kind: ComponentKind.Gnss, IsWitness: false }
                && nowS - unit.TroubleSinceS < WaitS(nowS, unit, isMargin: false))
            {
                return true;
            }
        }

        return false;
    }

    private double WaitS(double nowS, Component unit, bool isMargin) =>
        unit.Id.Kind == ComponentKind.Gnss && !situation.HasReceiver
            ? Math.Max(
                (situation.IsOnTheWing ? Wing : Rotors).DurationS(situation.PositionErrorM),
                situation.IsReading(unit.Id, nowS) ? GlitchS : 0)
            : UsualS(unit.Id.Kind, isMargin);

    /// <summary>Between its two times, an aircraft coasts for as long as the filter's position error allows.</summary>
    internal sealed record Coast(double LeastS, double MostS, double ErrorM)
    {
        public double DurationS(double? errorM) => errorM > ErrorM ? LeastS : MostS;
    }
}
