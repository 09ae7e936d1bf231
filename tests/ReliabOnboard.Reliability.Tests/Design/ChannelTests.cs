using ReliabOnboard.Reliability.Analysis;
using ReliabOnboard.Reliability.Design;
using ReliabOnboard.Reliability.Exchange;

namespace ReliabOnboard.Reliability.Tests.Design;

public sealed class ChannelTests
{
    private static readonly GridAxis Repairs = Axis("repair", 2, 4, 6, 8, 10, 12);
    private static readonly GridAxis Services = Axis("service", 40, 60, 80, 100, 120, 140, 160);

    [Theory]
    [InlineData(30, 160, 1, 0.2, 10)]
    [InlineData(40, 40, 5, 1, 2)]
    [InlineData(0, 1e6, 1e-6, 1e-6, 1e-6)]
    public void One_channel_has_the_published_closed_form(double l, double m, double v, double vIdle, double g)
    {
        var state = new ChannelQueue(l, m, v, vIdle, g).Solve(1);

        var idle = 1 / (1 + l / (m + v) + (l * v + m * vIdle + v * vIdle) / (g * (m + v)));
        Assert.Equal(m * g / ((m + v) * (g + vIdle) + l * (g + v)), state.Quality, 1e-10);
        Assert.Equal(idle, state.Idle, 1e-10);
        Assert.Equal(idle * l / (m + v), state.Busy, 1e-10);
    }

    [Fact]
    public void The_worked_point_is_exactly_0_8113() =>
        Assert.Equal(0.8113, new ChannelQueue(30, 160, 1, 0.2, 10).Solve(1).Quality, 0.00005);

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Several_channels_agree_with_the_markov_engine_on_a_model_of_each_channel(int channels)
    {
        // Each channel is 2 idle, 1 busy or 0 under repair, and a request takes the first that is idle.
        var each = Enumerable.Range(0, channels).ToList();
        var events = each.Select(c => $$$"""
              - {name: take, when: c{{{c}}} == 2{{{string.Concat(each.Take(c).Select(d => $" and c{d} < 2"))}}}, rate: 40, set: {c{{{c}}}: 1}}
              - {name: finish, when: c{{{c}}} == 1, rate: 60, set: {c{{{c}}}: 2}}
              - {name: fail, when: c{{{c}}} > 0, rate: 1 + 4 * (c{{{c}}} == 1), set: {c{{{c}}}: 0}}
              - {name: mend, when: c{{{c}}} == 0, rate: 4, set: {c{{{c}}}: 2}}
            """);
        var model = ModelFile.Parse(
            $"components: {{{string.Join(", ", each.Select(c => $"c{c}: 2"))}}}\nevents:\n{string.Join('\n', events)}\n"
            + $"hazards:\n{string.Concat(each.Select(c => $"  busy{c}: {{when: c{c} == 1}}\n"))}", "test");

        var servedPerHour = 60 * new ModelAnalysis(model, Work.Unwatched).Hazards.Sum(busy => busy.SteadyState()!.Value);

        Assert.Equal(servedPerHour / 40, new ChannelQueue(40, 60, 5, 1, 4).Solve(channels).Quality, 1e-9);
    }

    [Theory]
    [InlineData(10, 1, 0.50978, 0.025792, -0.0012752, 0.0036333, -1.2002e-5, 0.9839, 0.008185)]
    [InlineData(20, 1, 0.32221, 0.027496, -0.0013543, 0.0050481, -1.6011e-5, 0.98972, 0.009069)]
    [InlineData(20, 5, -0.0094773, 0.066716, -0.0030547, 0.0049445, -1.5023e-5, 0.98896, 0.01335)]
    [InlineData(40, 5, -0.1196, 0.060367, -0.0027027, 0.0050038, -1.3831e-5, 0.98861, 0.01402)]
    public void The_published_quadratic_fits_reproduce(double requests, double failure, params double[] published)
    {
        var grid = new Grid([Repairs, Services], at => Quality(at, requests, failure), Work.Unwatched);

        AssertFigures(published, Fit.Of(grid.Points, degree: 2)!);
    }

    [Fact]
    public void The_published_linear_fit_of_all_168_points_reproduces()
    {
        var conditions = new GridAxis(["failure", "requests"], [[1, 10], [1, 20], [5, 20], [5, 40]]);
        var grid = new Grid([Repairs, Services, conditions], at => Quality(at, at["requests"], at["failure"]), Work.Unwatched);

        AssertFigures([0.63771, 0.015738, 0.0018141, -0.041241, -0.0062469, 0.93293, 0.04499], Fit.Of(grid.Points, degree: 1)!);
    }

    [Fact]
    public void Standard_errors_are_those_of_the_textbook_straight_line()
    {
        double[] results = [2, 4, 5, 4, 5];
        var fit = Fit.Of(
            new Grid([Axis("x", 1, 2, 3, 4, 5)], at => results[(int)at["x"] - 1], Work.Unwatched).Points, degree: 1)!;

        // The residuals square to 2.4 over 3 degrees of freedom; x has mean 3 and a sum of squares of 10 about it.
        Assert.Equal(Math.Sqrt(0.8 * (1.0 / 5 + 9.0 / 10)), fit.Terms[0].StandardError, 1e-12);
        Assert.Equal(Math.Sqrt(0.8 / 10), fit.Terms[1].StandardError, 1e-12);
    }

    [Fact]
    public void Parameters_that_only_move_together_give_no_fit() => Assert.Null(Fit.Of(
        new Grid([new(["a", "b"], [[1, 2], [2, 4], [3, 6], [4, 8], [5, 10]])], at => Math.Sqrt(at["a"]), Work.Unwatched).Points,
        degree: 1));

    [Fact]
    public void The_rate_that_reaches_a_target_is_exact_and_not_read_off_the_grid()
    {
        var grid = new Grid([Repairs, Axis("service", 40, 160)], at => Quality(at, 20, 5), Work.Unwatched);

        // Solving Q = 0.7 for γ at μ = 160: γ = 0.7 (165 · 1 + 20 · 5) / (160 − 0.7 · 185).
        Assert.Null(grid.Crossing(grid.Lines.First(), 0.7, wholeNumbers: false));
        Assert.Equal(0.7 * 265 / 30.5, grid.Crossing(grid.Lines.Last(), 0.7, wholeNumbers: false)!.Value, 1e-9);
        Assert.Equal(8, grid.Crossing(grid.Lines.Last(), 0.7, wholeNumbers: true));
    }

    private static GridAxis Axis(string name, params double[] values) =>
        new([name], [.. values.Select(value => (double[])[value])]);

    private static double Quality(Dictionary<string, double> at, double requests, double failure) =>
        new ChannelQueue(requests, at["service"], failure, failure / 5, at["repair"]).Solve(1).Quality;

    private static void AssertFigures(double[] published, Fit fit)
    {
        double[] ours = [.. fit.Terms.Select(term => term.Coefficient), fit.RSquared, fit.Sigma];
        Assert.Equal(published.Length, ours.Length);
        Assert.All(published.Zip(ours), pair => Assert.Equal(pair.First, pair.Second, Math.Abs(pair.First) * 5e-4));
    }
}
