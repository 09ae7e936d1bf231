using System.Xml.Linq;
using ReliabOnboard.Reports.Drawing;

namespace ReliabOnboard.Reports.Tests.Drawing;

public class LineChartTests
{
    private static XElement Draw(bool isLog, params Series[] series) =>
        XElement.Parse(new LineChart("title", new Axis("x"), new Axis("y", isLog), series).Draw().ToString());

    private static XElement[] LinesOf(XElement chart) =>
        [.. chart.Descendants().Where(element => (string?)element.Attribute("class") == "series")];

    [Theory]
    [InlineData(false, 0.03, 0.97, "0 0.2 0.4 0.6 0.8 1")]
    [InlineData(false, -1e-7, 3e-7, "-1e-7 0 1e-7 2e-7 3e-7")]
    [InlineData(false, 0, 0, "-0.6 -0.4 -0.2 0 0.2 0.4 0.6")]
    [InlineData(false, 101_300, 101_340, "101300 101310 101320 101330 101340")]
    [InlineData(true, 3e-5, 0.2, "1e-5 1e-4 1e-3 0.01 0.1 1")]
    public void Ticks_are_round_and_span_the_data(bool isLog, double low, double high, string ticks) => Assert.Equal(
        ticks, string.Join(' ', new AxisScale(new Axis("", isLog), [low, high], 5).Ticks.Select(tick => tick.Label)));

    [Fact]
    public void A_log_axis_gives_each_decade_the_same_length() =>
        Assert.Equal(0.25, new AxisScale(new Axis("", IsLog: true), [1e-4, 1], 5).ShareOf(1e-3), 12);

    [Fact]
    public void What_an_axis_cannot_show_breaks_the_line()
    {
        var chart = Draw(isLog: true, new Series("a", [(0, 0), (1, 0.1), (2, 1), (3, double.NaN), (4, 1), (5, 0.1)]));

        Assert.Equal("MLML", string.Concat(LinesOf(chart).Single().Attribute("d")!.Value.Where(char.IsLetter)));
    }

    [Fact]
    public void Series_differ_without_colour_and_their_names_stay_text()
    {
        string[] names = ["<script>", "a & \"b\"", "c"];

        var chart = Draw(isLog: false, [.. names.Select(name => new Series(name, [(0, 0), (1, 1)]))]);

        Assert.Equal(3, LinesOf(chart).DistinctBy(line => (string?)line.Attribute("stroke-dasharray")).Count());
        Assert.Equal(names, chart.Elements().Select(element => element.Value).Where(names.Contains));
    }

    [Fact]
    public void A_chart_without_data_is_still_a_drawing() => Assert.DoesNotContain("NaN", Draw(isLog: true).ToString());
}
