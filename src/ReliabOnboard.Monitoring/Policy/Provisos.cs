using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.State;

namespace ReliabOnboard.Monitoring.Policy;

/// <summary>Says which of a rule's provisos holds it back now. It runs at every step, and allocates nothing.</summary>
internal sealed class Provisos(StateVector vector, Situation situation)
{
    private readonly Patience _patience = new(vector, situation);

    /// <summary>The pilot comes last, and so is told only of what would otherwise be done.</summary>
    public Proviso Holding(double nowS, Held held)
    {
        var unless = held.Rule.Unless;
        return Has(unless, Proviso.MayPass) && _patience.MayPass(nowS, held) ? Proviso.MayPass
            : CanDoWithout(nowS, held) ? Proviso.FliesWithout
            : Has(unless, Proviso.TakingOff) && situation.LastReport?.IsTakingOff == true ? Proviso.TakingOff
            : LeavesItToThePilot(held) ? Proviso.ByHand
            : Proviso.None;
    }

    public bool CanDoWithout(double nowS, Held held) =>
        Has(held.Rule.Unless, Proviso.FliesWithout) && FliesWithout(nowS, held.Condition.Lost);

    public bool LeavesItToThePilot(Held held) => Has(held.Rule.Unless, Proviso.ByHand) && situation.LastReport?.Control switch
    {
        Control.ByHand => true,
        Control.Assisted => situation.SteeredS >= held.OnsetS,
        _ => false,
    };

    // Enum.HasFlag boxes until the method has been optimised.
    private static bool Has(Proviso unless, Proviso proviso) => (unless & proviso) != 0;

    private bool FliesWithout(double nowS, IReadOnlyList<Component> lost)
    {
        var fliesWithout = lost.Count > 0;
        for (var member = 0; member < lost.Count; member++)
        {
            fliesWithout &= !vector.HasWorking(lost[member].Id.Kind) && lost[member].Id.Kind switch
            {
                ComponentKind.Gnss => situation.HasOtherPosition(nowS),
                ComponentKind.Baro => HasOtherHeight(nowS, lost[member]),
                _ => false,
            };
        }

        return fliesWithout;
    }

    // A barometer that lies, and is believed, flies the aircraft into the ground.
    private bool HasOtherHeight(double nowS, Component baro)
    {
        var isBelieved = !situation.Settings.HasOtherHeight && situation.LastReport?.DistrustsBaro != true
            && situation.IsReading(baro.Id, nowS);
        return !isBelieved && (situation.LastReport?.HasHeight ?? situation.HasReceiver);
    }
}
