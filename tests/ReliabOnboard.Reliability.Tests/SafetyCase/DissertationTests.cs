using ReliabOnboard.Reliability.Exchange;
using ReliabOnboard.Reliability.SafetyCase;

namespace ReliabOnboard.Reliability.Tests.SafetyCase;

/// <summary>The figures as A. Mashchak's dissertation prints them. The scales' tests have its verdicts.</summary>
public class DissertationTests
{
    private static SafetyStudy Study(string model, double hours, params (string Name, double Value)[] set) =>
        new(ModelFile.Read(Repository.PathOf($"config/models/{model}.yaml"), set.ToDictionary()), hours, [], Work.Unwatched);

    private static FmeaRow Row(SafetyStudy study, string cutSet) => study.Fmea.Single(row => row.CutSet.Name == cutSet);

    private static (int, int, int, int, bool) Ranks(FmeaRow row) =>
        (row.Severity.Value, row.Occurrence.Value, row.Detection.Value, row.Rpn, row.NeedsAction);

    [Theory]
    [InlineData("cpu1, cpu2", 2.51e-6)]
    [InlineData("cpu1, cpu3", 1.48e-6)]
    [InlineData("cpu2, cpu3", 1.72e-6)]
    public void Processor_pairs_agree_at_20_hours(string cutSet, double printed) =>
        Close.To(printed, Row(Study("computing-2oo3", 20), cutSet).CutSet.Probability, 0.012);

    [Fact]
    public void Navigation_has_nine_cut_sets_of_four_and_the_two_receivers()
    {
        var (rows, channels) = (Study("navigation", 20).Fmea, Enumerable.Range(1, 3));
        var fours = channels.SelectMany(_ => channels, (gyro, accel) => $"gyro{gyro}, accel{accel}, air_data, mag");

        Assert.Equal(fours.Append("gnss").Append("link").Order(), rows.Select(row => row.CutSet.Name).Order());
    }

    [Fact]
    public void Five_modules_without_repair_agree_at_10_hours()
    {
        var rows = Study("five-modules", 10, ("repair_rate", 0)).Hazards.Single().Fmea;

        Assert.Equal(
            ["m4, m5: 0.155", "m1, m3, m5: 0.0609", "m2, m3, m5: 0.0609"],
            rows.Select(row => $"{row.CutSet.Name}: {row.CutSet.Probability:g3}"));
    }

    [Fact]
    public void Five_modules_with_repair_agree_on_the_pair_and_limited_repair_converges_to_it()
    {
        var unlimited = Row(Study("five-modules", 30), "m4, m5").CutSet.AtTheEnd;
        SafetyStudy[] limited =
            [.. ((double[])[2, 6, 30]).Select(budget => Study("five-modules-limited-repair", 30, ("repair_budget", budget)))];
        double[] pair = [.. limited.Select(study => Row(study, "m4, m5").CutSet.AtTheEnd)];

        Assert.Equal(0.109, unlimited, 3);
        Assert.Equal([96, 224, 992], limited.Select(study => (int)study.Analysis.States));
        Assert.Equal(pair.OrderDescending(), pair);
        Close.To(unlimited, pair[^1], 1e-6);
    }

    [Fact]
    public void A_better_receiver_takes_the_RPN_from_72_to_54()
    {
        Assert.Equal((9, 4, 2, 72, true), Ranks(Row(Study("navigation", 20), "gnss")));
        Assert.Equal((9, 3, 2, 54, false), Ranks(Row(Study("navigation", 20, ("gnss_rate", 1.2e-4)), "gnss")));
    }

    [Fact]
    public void A_backup_battery_takes_the_RPN_from_81_to_54()
    {
        Assert.Equal((9, 3, 3, 81, true), Ranks(Row(Study("computing", 20), "power")));
        Assert.Equal((9, 2, 3, 54, false), Ranks(Row(Study("computing-backup-battery", 20), "power, backup_battery")));
    }
}
