using System.Globalization;
using ReliabOnboard.Monitoring.Events;

namespace ReliabOnboard.Telemetry.Publishing;

/// <summary>A risk for a link with little room. Cut sets and digits make up most of one.</summary>
internal static class BriefRisk
{
    public static RiskEvent Of(RiskEvent risk) => risk with
    {
        Hazards =
        [
            .. risk.Hazards.Select(hazard => hazard with
            {
                Probability = ThreeDigits(hazard.Probability),
                CutSets = [.. hazard.CutSets.Where(cutSet => cutSet.Active)],
            }),
        ],
    };

    private static double ThreeDigits(double value) =>
        double.Parse(value.ToString("G3", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
}
