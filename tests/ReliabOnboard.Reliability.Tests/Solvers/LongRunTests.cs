using ReliabOnboard.Reliability.Solvers;

namespace ReliabOnboard.Reliability.Tests.Solvers;

public class LongRunTests
{
    private static string PairAmongSwitches(int switches) => $$$"""
        components: {pair: 2}
        counters: {{{{string.Join(", ", Enumerable.Range(0, switches).Select(n => $"s{n}: 0"))}}}}
        events:
          - {when: pair > 0, rate: pair * 1e-9, set: {pair: pair - 1}}
          - {when: pair < 2, rate: 1e-6, set: {pair: pair + 1}}
        {{{string.Concat(Enumerable.Range(0, switches).Select(n =>
            $"  - {{when: pair >= 0, rate: 3.6e5 * (1 + 9 * s{n}), set: {{s{n}: 1 - s{n}}}}}\n"))}}}
        hazards: {h: {when: pair == 0}}
        """;

    [Fact]
    public void A_long_walk_has_the_steady_state_and_mean_time_of_a_birth_and_death_chain()
    {
        var hazard = Studies.HazardOf("""
            components: {x: 2000}
            events: [{when: x > 0, rate: 1, set: {x: x - 1}}, {when: x < 2000, rate: 1.01, set: {x: x + 1}}]
            hazards: {h: {when: x == 0}}
            """);

        Close.To(0.01 / (Math.Pow(1.01, 2001) - 1), hazard.SteadyState()!.Value);
        Close.To(Enumerable.Range(1, 2000).Sum(steps => (Math.Pow(1.01, steps) - 1) / 0.01), hazard.MeanHours()!.Value);
    }

    [Fact]
    public void Fast_switches_in_the_group_take_no_digit_from_a_slow_mean_time()
    {
        var mean = Studies.HazardOf(PairAmongSwitches(10)).MeanHours()!;

        Close.To((3e-9 + 1e-6) / 2e-18, mean.Value);
        Assert.Equal(0, mean.Error);
    }

    [Fact]
    public void The_iteration_for_chains_too_large_to_eliminate_states_an_error_that_covers_it()
    {
        var rates = Studies.Of(PairAmongSwitches(6)).Process.Processes[0].Rates;
        var (exact, iterated) = (Stationary.Of(rates, Work.Unwatched)!, Stationary.ByIteration(rates, Work.Unwatched)!);

        Assert.All(exact.Distribution.Zip(iterated.Distribution), pair => Close.To(pair.First, pair.Second, iterated.Error));
    }
}
