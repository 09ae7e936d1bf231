using ReliabOnboard.Reliability.Analysis;
using ReliabOnboard.Reliability.Solvers;
using ReliabOnboard.Reliability.Solvers.Sparse;

namespace ReliabOnboard.Reliability.Tests.Solvers;

/// <summary>
/// Seven units that are independent in fact, but tied into one chain of 2,187 states by a counter that every rate reads.
/// The sparse solvers must find what the product of seven tiny dense solutions gives.
/// </summary>
public class LargeChainTests
{
    private static ModelAnalysis Units(bool tied, double stall, double resume, double fail, double repair = 0)
    {
        var (units, tie) = (Enumerable.Range(1, 7).ToList(), tied ? "tie" : "1");
        return Studies.Of($$$"""
            counters: {tie: 1}
            components: {{{{string.Join(", ", units.Select(n => $"u{n}: 2"))}}}}
            events:
            {{{string.Concat(units.Select(n => $$$"""
                - {when: u{{{n}}} == 2, rate: {{{stall}}} * (1 + {{{n}}} / 7) * {{{tie}}}, set: {u{{{n}}}: 1}}
                - {when: u{{{n}}} == 1, rate: {{{resume}}}, set: {u{{{n}}}: 2}}
                - {when: u{{{n}}} == 1, rate: {{{fail}}}, set: {u{{{n}}}: 0}}
                - {when: u{{{n}}} == 0, rate: {{{repair}}}, set: {u{{{n}}}: 2}}

                """))}}}
            hazards:
              all: {when: "working(u1, u2, u3, u4, u5, u6, u7) == 0"}
              none: {when: "failed(u1, u2, u3, u4, u5, u6, u7) == 0"}
            """);
    }

    [Theory]
    [InlineData(1e-7, 3600, 3600, 0)] // 1e-29 for all failed
    [InlineData(1e-3, 3.6e6, 4e5, 0)] // rates nine decades apart
    [InlineData(1e-2, 3600, 3600, 0)] // the start fades to 1e-24
    [InlineData(3e4, 1e5, 1e-4, 0)] // loops that run ten million times
    [InlineData(3e4, 1e5, 1e-4, 1e-2)] // the same, inside one strongly connected chain
    public void A_stiff_chain_keeps_the_digits_of_its_rarest_states(double stall, double resume, double fail, double repair)
    {
        var (tied, apart) = (Units(true, stall, resume, fail, repair), Units(false, stall, resume, fail, repair));

        Assert.Single(tied.Process.Groups);
        Assert.All(
            tied.Hazards.Zip(apart.Hazards), pair => Close.To(pair.Second.Probability(1000), pair.First.Probability(1000)));
    }

    [Theory]
    [InlineData(0.01)]
    [InlineData(3)]
    public void The_Krylov_method_agrees_with_uniformization_in_every_state(double hours)
    {
        var rates = Units(true, 0.5, 20, 2, 1).Process.Processes[0].Rates;
        double[] krylov = new double[rates.Count], stepped = new double[rates.Count];
        krylov[0] = stepped[0] = 1;

        Assert.True(RationalKrylov.TryAdvance(rates, krylov, hours, 1000, Work.Unwatched));
        Uniformization.Advance(rates, stepped, hours, Work.Unwatched);

        Assert.All(stepped.Zip(krylov), pair => Assert.Equal(pair.First, pair.Second, 1e-9 * Math.Max(pair.First, 1e-30)));
    }

    [Fact]
    public void The_steady_state_of_a_large_chain_keeps_its_digits()
    {
        var (tied, apart) = (Units(true, 0.01, 20, 2, 1), Units(false, 0.01, 20, 2, 1));

        Assert.InRange(apart.Hazards[0].SteadyState()!.Value, 1e-21, 1e-19);
        Close.To(apart.Hazards[0].SteadyState()!.Value, tied.Hazards[0].SteadyState()!.Value);
        var iterated = Stationary.ByIteration(tied.Process.Processes[0].Rates, Work.Unwatched)!;
        Assert.InRange(iterated.Error, 1e-16, 1e-9);
        Assert.All(
            tied.Process.Processes[0].InTheLongRun()!.Distribution.Zip(iterated.Distribution),
            pair => Close.To(pair.First, pair.Second));
    }

    [Fact]
    public void The_mean_time_by_a_large_chain_equals_that_by_integration() =>
        Close.To(Units(false, 0.01, 20, 2).Hazards[0].MeanHours()!.Value, Units(true, 0.01, 20, 2).Hazards[0].MeanHours()!.Value);
}
