using ReliabOnboard.InputFiles;
using ReliabOnboard.Reliability.Expressions;
using ReliabOnboard.Reliability.Propulsion;

namespace ReliabOnboard.Reliability.Models.Yaml;

/// <summary>Writes out a frame and its load as the condition that its working motors cannot keep it up.</summary>
internal static class PropulsionReader
{
    private const string Condition = "cannot_hover";
    private const int FewestRotors = 4;

    /// <param name="measured">In flight, the cut sets of the real frame and load, which replace those of the file.</param>
    /// <returns>The load.</returns>
    public static double Read(YamlValue section, ModelDraft draft, IReadOnlyList<int>? measured)
    {
        var fields = section.Fields("rotors", "load", "arms");
        var motors = draft.Components(fields.Required("rotors"));
        var load = draft.Number(fields.Required("load"), 0.01, 1);
        var cutSets = measured ?? CutSets(fields, motors.Length, load, draft);
        var losses = cutSets.Where(lost => lost >> Math.Min(motors.Length, 30) == 0).Select(lost => Expr.Of(
            Operator.And, [Expr.One, .. motors.Where((_, motor) => motor < 30 && (lost >> motor & 1) == 1).Select(Expr.Failed)]));
        draft.Names.Declare(Condition, Expr.Of(Operator.Or, [Expr.Zero, .. losses]), section.Place);
        return load;
    }

    // Motors beyond the arms pull forward. With no arms at all it is a wing, which comes down when they have all stopped.
    private static List<int> CutSets(YamlFields fields, int motors, double load, ModelDraft draft)
    {
        var arms = fields.Optional("arms");
        Rotor[] rotors = arms is { } given
            ? [.. given.Items().Select(arm => ReadArm(arm, draft))]
            : [.. Enumerable.Range(0, motors).Select(motor => OnRing((motor + 0.5) * 360 / motors))];
        var place = arms ?? fields.Required("rotors");
        return rotors.Length > motors ? throw place.Error($"there are {rotors.Length} arms, but only {motors} motors")
            : rotors.Length == 0 && motors is > 0 and <= RotorCutSets.MostRotors ? [(1 << motors) - 1]
            : rotors.Length is < FewestRotors or > RotorCutSets.MostRotors
                ? throw place.Error(
                    $"a frame has {FewestRotors} to {RotorCutSets.MostRotors} rotors; for a wing, write 'arms: []'")
            : new RotorCutSets(rotors).At(load) is not [0] and var cutSets ? cutSets
            : throw fields.Required("load").Error($"with a load of {load} this frame cannot hover even with all its motors");
    }

    private static Rotor ReadArm(YamlValue arm, ModelDraft draft) => !arm.IsList ? OnRing(draft.Number(arm, -360, 360))
        : arm.Items() is [var forward, var right] ? new Rotor(draft.Number(forward, -1e3, 1e3), draft.Number(right, -1e3, 1e3), 0)
        : throw arm.Error("an arm is a bearing in degrees, or [forward, right]");

    private static Rotor OnRing(double bearingDeg) => new(double.CosPi(bearingDeg / 180), double.SinPi(bearingDeg / 180), 0);
}
