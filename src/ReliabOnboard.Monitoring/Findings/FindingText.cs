using ReliabOnboard.Monitoring.Kinds;

namespace ReliabOnboard.Monitoring.Findings;

/// <summary>The reasons that people read. They are short, because a pilot's status line holds 50 bytes.</summary>
internal static class FindingText
{
    public static string Describe(in Finding finding, KindDescription kind, double nowS)
    {
        var lastedS = nowS - finding.OnsetS;
        var forHowLong = double.IsFinite(lastedS) ? $"for {lastedS:F1} s" : "from the start";
        var amount = $"{finding.Amount.ToString(Math.Abs(finding.Amount) < 100 ? "G3" : "F0", null)} {kind.Unit}";
        return finding.Symptom switch
        {
            Symptom.NoData => $"no data {forHowLong}",
            Symptom.Silent => $"silent {forHowLong}",
            Symptom.Dropouts => $"dropouts: {finding.Amount * 100:F0} % of samples lost",
            Symptom.NotANumber => "not a number",
            Symptom.OutOfRange => kind.Shape == Shape.Position ? "position out of range" : $"out of range: {amount}",
            Symptom.Frozen => $"frozen {forHowLong}",
            Symptom.FrozenAxis => $"{"xyz"[finding.Axis]} axis frozen {forHowLong}",
            Symptom.Saturated => $"{"xyz"[finding.Axis]} axis saturated at {amount}",
            Symptom.Noisy => $"noise or spikes of {amount}",
            Symptom.Acquiring => "waiting for a first fix",
            Symptom.NotUpYet => "not connected",
            Symptom.NoFix => $"no fix {forHowLong}",
            Symptom.Outvoted => $"outvoted: off by {amount}",
            Symptom.Tied => $"no majority: units differ by {amount}",
            Symptom.LostTie => $"off by {amount}; the referees back its peer",
            Symptom.Implausible => kind.IsInertial
                ? "does not fit the other sensors"
                : $"off by {amount} from the aircraft's motion",
            Symptom.PitotBlocked => $"off by {amount} from ground speed and wind",
            Symptom.FieldChanged => $"field strength changed by {amount}",
            Symptom.ImpossibleField => $"reads {amount}, which is not the Earth's field",
            Symptom.ImpossibleClimb => $"moved by {amount}, faster than the aircraft can",
            Symptom.TooSlow => $"at {finding.Amount:G1} Hz, small or brief faults will not show",
            Symptom.BatterySag => $"sagged to {amount}",
            Symptom.BatteryDropout => $"dropped out: {amount}",
            Symptom.Down => $"down {forHowLong}",
            Symptom.NoAnswer => $"no chip answers {forHowLong}",
            Symptom.CutOff => $"cut off with {new ComponentId(ComponentKind.Bus, (int)finding.Amount)}",
            _ => throw new ArgumentOutOfRangeException(nameof(finding), finding.Symptom, "A clear finding has no reason."),
        };
    }
}
