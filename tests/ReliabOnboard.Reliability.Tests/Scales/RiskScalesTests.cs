using ReliabOnboard.Reliability.Scales;

namespace ReliabOnboard.Reliability.Tests.Scales;

public class RiskScalesTests
{
    private const string Model = "parts: {a: {rate: 1}}\nhazards: {h: {when: a == 0}}\n";

    [Theory]
    [InlineData(2.51e-6, 8, "Acceptable")]
    [InlineData(8.98e-4, 8, "Acceptable")]
    [InlineData(9.98e-4, 7, "Acceptable")]
    [InlineData(8.56e-3, 8, "High")]
    [InlineData(2.03e-2, 8, "High")]
    [InlineData(3.03e-2, 8, "Unacceptable")]
    [InlineData(3.03e-2, null, "Unacceptable")]
    [InlineData(0, 9, "High")]
    [InlineData(0, 4, "Low")]
    [InlineData(1, 2, "Acceptable")]
    [InlineData(0.09, 5, "High")]
    [InlineData(0.10, 5, "Unacceptable")]
    public void The_matrix_gives_the_published_verdicts(double probability, int? severity, string level) =>
        Assert.Equal(level, RiskScales.Default.Level(probability, severity).ToString());

    [Fact]
    public void A_bound_belongs_to_the_worse_rank()
    {
        Assert.Equal([1, 2, 9, 10], ((double[])[0, 5e-5, 0.10, 0.11]).Select(RiskScales.Default.OccurrenceRank));
        Assert.Equal([1, 2, 9, 10], ((double[])[1, 0.95, 0.26, 0.25]).Select(RiskScales.Default.DetectionRank));
    }

    [Fact]
    public void A_model_may_replace_part_of_the_scales()
    {
        var scales = Studies.Of(Model + """
            scales:
              occurrence: [1e-9, 1e-8, 1e-7, 1e-6, 1e-5, 1e-4, 1e-3, 1e-2, 0.1]
              matrix: {E: [low, low, low, low, acceptable]}
            """).Model.Scales;

        Assert.Equal(RiskLevel.Acceptable, scales.Level(5e-9, 10));
        Assert.Equal(RiskLevel.High, scales.Level(5e-8, 10));
        Assert.Equal(RiskScales.Default.DetectionAbove, scales.DetectionAbove);
    }

    [Theory]
    [InlineData("occurrence: [0.1, 0.2]", "expected 9 rising probabilities")]
    [InlineData("detection: [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9]", "expected 9 falling probabilities")]
    [InlineData("matrix: {A: [low, low, low, low, hgih]}", "did you mean 'high'?")]
    public void Scales_that_make_no_sense_are_refused(string scale, string message) =>
        Assert.Contains(message, Studies.Refusal($"{Model}scales: {{{scale}}}"));
}
