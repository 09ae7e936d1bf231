using MathNet.Numerics.Distributions;
using ReliabOnboard.Monitoring.Voting;

namespace ReliabOnboard.Monitoring.Tests.Voting;

public sealed class CusumTests
{
    // Montgomery, Introduction to Statistical Quality Control: with k = 0.5 the two-sided run lengths are 168 for h = 4
    // and 465 for h = 5. One side alone has twice those.
    [Theory]
    [InlineData(336, 4)]
    [InlineData(930, 5)]
    public void The_threshold_for_a_run_length_matches_the_published_tables(double epochs, double threshold) =>
        Assert.Equal(threshold, Cusum.ThresholdFor(epochs), tolerance: 0.05);

    [Fact]
    public void A_shift_of_one_standard_deviation_takes_as_long_as_theory_says()
    {
        const int Trials = 2000;
        var (random, epochs) = (new Random(1), 0);
        for (var trial = 0; trial < Trials; trial++)
        {
            for (var sum = default(Cusum); !sum.IsAlarm; epochs++)
            {
                sum.Add(0, Normal.Sample(random, 1, 1), greatestStep: 100);
            }
        }

        // Siegmund's run length for a drift of 0.5 an epoch.
        Assert.Equal(2 * (Cusum.Threshold + 1.166 - 1), (double)epochs / Trials, tolerance: 1);
    }
}
