using ReliabOnboard.InputFiles;

namespace ReliabOnboard.Reliability.Scales;

/// <summary>Reads a model's own scales. Whatever it leaves out keeps its default.</summary>
internal static class ScalesReader
{
    public static RiskScales Read(YamlValue scales)
    {
        var fields = scales.Fields("occurrence", "detection", "matrix", "rpn_limit");
        var levels = Enum.GetNames<OccurrenceLevel>();
        var matrix = fields.Optional("matrix")?.Fields(levels);
        var standard = RiskScales.Default;
        return new RiskScales(
            fields.Optional("occurrence") is { } occurrence ? Bounds(occurrence, rising: true) : standard.OccurrenceBelow,
            fields.Optional("detection") is { } detection ? Bounds(detection, rising: false) : standard.DetectionAbove,
            [.. levels.Select((level, index) => matrix?.Optional(level) is { } row ? Row(row) : standard.Matrix[index])])
        {
            RpnLimit = fields.Optional("rpn_limit")?.WholeNumber(1, 1000) ?? standard.RpnLimit,
        };
    }

    private static double[] Bounds(YamlValue list, bool rising)
    {
        double[] bounds = [.. (list.Items(RiskScales.Ranks - 1) ?? []).Select(item => item.Number(0, 1))];
        return bounds.Length > 0 && bounds.SequenceEqual(rising ? bounds.Order() : bounds.OrderDescending())
            ? bounds
            : throw list.Error(
                $"expected {RiskScales.Ranks - 1} {(rising ? "rising" : "falling")} probabilities, for ranks 1 to 9");
    }

    private static RiskLevel[] Row(YamlValue list) => list.Items().Count == Enum.GetValues<SeverityClass>().Length
        ? [.. list.Items().Select(item => item.Choice<RiskLevel>("risk level"))]
        : throw list.Error("expected five risk levels, from negligible severity to catastrophic");
}
