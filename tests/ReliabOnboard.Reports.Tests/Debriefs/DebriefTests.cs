using ReliabOnboard.Monitoring;
using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Geometry;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Reliability.Scales;
using ReliabOnboard.Reports.Debriefs;

namespace ReliabOnboard.Reports.Tests.Debriefs;

public class DebriefTests
{
    private static readonly HealthEvent Verdict =
        new(100, new ComponentId(ComponentKind.Gyro, 1), HealthState.Failed, "outvoted");

    // Three gyros at 100 Hz in a hard roll. From 99 s gyro1 reads 0.2 rad/s too much on y, and gyro2 is silent from 90 s to 92 s.
    private static IEnumerable<Sample> Gyros(int seconds) =>
        from timeS in Enumerable.Range(0, seconds * 100).Select(tick => tick / 100.0)
        from unit in Enumerable.Range(0, 3)
        where unit != 2 || timeS is < 90 or > 92
        select Sample.Gyro(timeS, unit, new Vec3(3 * Math.Sin(timeS), unit == 1 && timeS >= 99 ? 0.2 : 0, unit));

    private static RecentSamples Recent(IEnumerable<Sample> samples)
    {
        var recent = new RecentSamples(Evidence.BeforeS + Evidence.AfterS);
        foreach (var sample in samples)
        {
            recent.Add(sample);
        }

        return recent;
    }

    [Fact]
    public void The_plots_show_the_axis_that_went_wrong_beside_the_peers()
    {
        var charts = Evidence.Of(Verdict, Recent(Gyros(105)), nowS: 105);

        Assert.Equal("Readings: y", charts[0].Title);
        Assert.Equal(["gyro1", "gyro0", "gyro2"], charts[0].Series.Select(series => series.Name));
        Assert.Equal((-20, 5), (charts[0].Series[0].Points[0].X, Math.Ceiling(charts[0].Series[0].Points[^1].X)));
        Assert.Equal([1, 0, 2], charts[0].Series.Select(series => series.Pen?.Index));
        Assert.All(charts[1].Series[0].Points, point => Assert.Equal(point.X < -1 ? 0 : 0.2, point.Y, 9));
        Assert.Equal(-10, charts[0].Series[2].Points.Single(point => double.IsNaN(point.Y)).X, 1);
    }

    [Fact]
    public void Thinning_keeps_a_single_spike()
    {
        var series = new Trace("a", [.. Enumerable.Range(0, 10_000).Select(tick => (tick / 400.0, tick == 4321 ? 9.0 : 0))])
            .Draw(25);

        Assert.Equal(9, series.Points.Max(point => point.Y));
        Assert.InRange(series.Points.Count, 250, 510);
    }

    [Fact]
    public void A_link_that_reports_only_changes_is_drawn_as_it_stood()
    {
        var recent = Recent([Sample.Link(1, 0, up: true), Sample.Link(99.5, 0, up: false)]);

        var chart = Evidence.Of(Verdict with { Component = new ComponentId(ComponentKind.Link) }, recent, nowS: 105).Single();

        Assert.Equal([(-20, 1), (-0.5, 1), (-0.5, 0), (5, 0)], chart.Series.Single().Points);
    }

    [Fact]
    public void Only_the_last_seconds_of_samples_are_kept() => Assert.InRange(
        Recent(Gyros(600)).Between(ComponentKind.Gyro, 0, double.PositiveInfinity).Values.Sum(kept => kept.Length), 7500, 7510);

    [Fact]
    public void The_page_of_a_long_flight_with_a_flapping_sensor_is_no_larger()
    {
        static string PageOf(int seconds)
        {
            var debrief = new Debrief();
            foreach (var sample in Gyros(seconds))
            {
                debrief.Hear(new MonitorInput(sample));
                if (sample.TimeS >= 100 && double.IsInteger(sample.TimeS))
                {
                    debrief.Hear(Verdict with { TimeS = sample.TimeS });
                    debrief.Hear(new RiskEvent(sample.TimeS, 900, false, [new HazardRisk("h", 1e-3, RiskLevel.High, [])]));
                    debrief.Tell(sample.TimeS, "failed", "gyro1", "alarm");
                }
            }

            return debrief.Page("log", "summary", []);
        }

        var (shorter, longer) = (PageOf(300), PageOf(2000));

        Assert.InRange(longer.Length, 0.9 * shorter.Length, 1.1 * shorter.Length);
        Assert.Contains("5,500 later lines are left out", longer);
    }

    [Fact]
    public void A_curve_of_a_long_flight_keeps_a_brief_peak_and_its_detail_where_it_matters()
    {
        var curve = new Envelope(moments: [5000]);
        foreach (var tick in Enumerable.Range(0, 1_000_000))
        {
            curve.Add(tick / 100.0, tick == 7777 ? 9 : Math.Sin(tick));
        }

        Assert.InRange(curve.Points.Count, 1000, 3500);
        Assert.Equal((77.77, 9), curve.Points.MaxBy(point => point.Value));
        Assert.InRange(curve.Points.Count(point => point.TimeS is >= 4990 and < 5000), 198, 202);
        Assert.InRange(curve.Points.Count(point => point.TimeS >= 9990), 198, 202);
    }
}
