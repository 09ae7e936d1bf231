using ReliabOnboard.InputFiles;
using ReliabOnboard.Reliability.Analysis;
using ReliabOnboard.Reliability.Exchange;

namespace ReliabOnboard.Reliability.Tests.Analysis;

public class MeasureTests
{
    private static HazardAnalysis Bank(int copies, double rate, double repair, string when) => Studies.HazardOf($$$"""
        parts: {u: {copies: {{{copies}}}, rate: {{{rate}}}}}
        repairs: {crew: {parts: u, rate: {{{repair}}}}}
        hazards: {down: {when: {{{when}}}}}
        """);

    [Theory]
    [InlineData(1e-3, 0.5)]
    [InlineData(1e-9, 3.6e6)]
    public void A_repaired_pair_has_the_textbook_steady_state_and_mean_time(double rate, double repair)
    {
        var pair = Bank(2, rate, repair, "working(u) == 0");

        Close.To(Math.Pow(rate / (rate + repair), 2), pair.SteadyState()!.Value);
        Close.To(((3 * rate) + repair) / (2 * rate * rate), pair.MeanHours()!.Value);
    }

    [Fact]
    public void The_mean_time_to_lose_fifty_units_is_a_harmonic_sum() => Close.To(
        Enumerable.Range(1, 50).Sum(working => 1 / (working * 1e-4)), Bank(50, 1e-4, 0, "working(u) == 0").MeanHours()!.Value);

    [Fact]
    public void The_mean_time_is_infinite_if_the_hazard_may_never_come_and_0_if_it_holds()
    {
        var race = Studies.HazardOf("""
            components: {a: 2}
            events: [{when: a == 2, rate: 1, set: {a: 0}}, {when: a == 2, rate: 3, set: {a: 1}}]
            hazards: {down: {when: a == 0}}
            """);

        Assert.Equal(double.PositiveInfinity, race.MeanHours()!.Value);
        Close.To(0.25, race.SteadyState()!.Value);
        Assert.Equal(0, Bank(2, 1, 1, "working(u) == 2").MeanHours()!.Value);
    }

    [Fact]
    public void Probabilities_keep_their_digits_far_below_1e_30() =>
        Close.To(Math.Pow(Close.FailedBy(1e-9), 12), Bank(12, 1e-9, 0, "working(u) == 0").FirstPassage(1).Happened, 1e-13);

    [Fact]
    public void Repaired_units_in_series_are_solved_apart_however_many()
    {
        var passage = Bank(200, 1e-12, 5, "working(u) < 200").FirstPassage(10);

        Assert.Null(passage.Approximation);
        Close.To(Close.FailedBy(200 * 1e-12 * 10), passage.Happened);
    }

    [Fact]
    public void Too_many_repaired_units_get_a_named_bound_that_is_tight_for_a_rare_hazard()
    {
        // Alike units reduce to a count, which gives the exact answer.
        var exact = Studies.HazardOf("""
            components: {up: 60}
            events:
              - {when: up > 0, rate: up * 1e-4, set: {up: up - 1}}
              - {rate: (60 - up) * 0.5, set: {up: up + 1}}
            hazards: {down: {when: up <= 52}}
            """).FirstPassage(100).Happened;

        var bound = Bank(60, 1e-4, 0.5, "failed(u) >= 8").FirstPassage(100);

        Assert.StartsWith("upper bound", bound.Approximation);
        Assert.InRange(bound.Happened / exact, 1, 1.01);
    }

    [Fact]
    public void A_component_in_every_cut_set_has_infinite_reduction_worth()
    {
        var (a, b, c) = (Close.FailedBy(0.1), Close.FailedBy(0.2), Close.FailedBy(0.3));
        var either = b + c - (b * c);

        var found = Studies.HazardOf("""
            parts: {a: {rate: 0.1}, b: {rate: 0.2}, c: {rate: 0.3}}
            hazards: {down: {when: a == 0 and (b == 0 or c == 0)}}
            """).Importances(1);

        Assert.Equal([0, 2, 1], found.Select(importance => importance.Component));
        Assert.Equal(double.PositiveInfinity, found[0].ReductionWorth);
        Close.To(1, found[0].FussellVesely);
        Close.To(1 / a, found[0].AchievementWorth);
        Close.To(a * (1 - b), found[1].Birnbaum);
        Close.To(c * (1 - b) / either, found[1].FussellVesely);
        Close.To(either / b, found[1].ReductionWorth);
    }

    [Fact]
    public void Cut_sets_are_counted_without_being_listed()
    {
        var cutSets = Bank(100, 1e-3, 0, "failed(u) >= 50").CutSets(1, 3);

        Assert.Equal("100891344545564193334812497256", $"{cutSets.Count}");
        Assert.Equal([50, 50, 50], cutSets.Likeliest.Select(cutSet => cutSet.Components.Count));
    }

    [Theory]
    [InlineData("cpu1", 3, "the state cpu1=3 is outside the model, where it runs from 0 to 2")]
    [InlineData("cpu1", -1, "outside the model")]
    [InlineData("powr", 0, "unknown component or counter 'powr'; did you mean 'power'?")]
    public void A_start_outside_the_model_is_refused(string name, int value, string message)
    {
        var model = ModelFile.Read(Repository.PathOf("config/models/computing.yaml"));

        var error = Assert.Throws<InputException>(
            () => new ModelAnalysis(model, Work.Unwatched, new Dictionary<string, int> { [name] = value }));

        Assert.Contains(message, error.Message);
    }

    [Fact]
    public void A_long_run_reports_progress_and_stops_when_asked()
    {
        using var stop = new CancellationTokenSource();
        List<string> reports = [];
        var model = ModelFile.Parse("{counters: {n: 0}, events: [{rate: 1, set: {n: n + 1}}], hazards: {h: {when: n > 5}}}", "m");
        var work = new Work(progress => { reports.Add(progress); stop.Cancel(); }, stop.Token);

        Assert.Throws<OperationCanceledException>(() => new ModelAnalysis(model, work));

        Assert.StartsWith("finding states", Assert.Single(reports));
    }
}
