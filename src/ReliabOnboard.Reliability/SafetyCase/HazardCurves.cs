namespace ReliabOnboard.Reliability.SafetyCase;

internal sealed record HazardPoint(double Hours, double Probability, double FirstPassage, double CutSetSum, double[] CutSets);

/// <summary>A hazard and its likeliest cut sets over the mission.</summary>
/// <param name="CutSets">In groups that are equally likely at the end. A point holds the figure of each group's first.</param>
internal sealed record HazardCurves(IReadOnlyList<CutSetStudy[]> CutSets, List<HazardPoint> Points)
{
    private const int Steps = 24;

    // With the hazard's own two, as many lines as a chart can tell apart.
    private const int MostCutSets = 5;

    /// <summary>For each of the study's hazards.</summary>
    public static IReadOnlyList<HazardCurves> Of(SafetyStudy study)
    {
        HazardCurves[] all = [.. study.Hazards.Select(hazard => new HazardCurves(
            [.. hazard.Fmea.Select(row => row.CutSet).GroupBy(cutSet => (float)cutSet.Probability)
                .Take(MostCutSets).Select(alike => alike.ToArray())],
            []))];
        for (var step = 1; step <= Steps; step++)
        {
            study.Analysis.Process.Work.Report("drawing the curves", step, Steps);

            // Closer together at first, where the curves bend most.
            var hours = study.Hours * Math.Pow((step + 3.0) / (Steps + 3), 2);
            foreach (var (hazard, curves) in study.Hazards.Select(hazard => hazard.Analysis).Zip(all))
            {
                var passage = hazard.FirstPassage(hours).Happened;
                double[] shown = [.. curves.CutSets.Select(
                    alike => Math.Min(passage, study.Analysis.Occurrences.Of(alike[0].Components, hours)))];

                // The cut sets that are not drawn count as they stand at that time.
                var sum = hazard.CutSets(hours, 0).Sum + curves.CutSets.Zip(
                    shown, (alike, occurs) => alike.Sum(each => occurs - study.Analysis.AllFailed(each.Components, hours))).Sum();
                curves.Points.Add(new HazardPoint(hours, hazard.Probability(hours), passage, sum, shown));
            }
        }

        return all;
    }
}
