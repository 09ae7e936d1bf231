using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Policy;
using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Monitoring.Tests.Support;

namespace ReliabOnboard.Monitoring.Tests.Risk;

public sealed class LinkQualityTests
{
    private const string Rule = "rules: [{when: link_quality_below, action: return}]";

    [Fact]
    public void The_rates_and_q_approach_those_of_a_link_that_is_up_for_6_s_and_down_for_4()
    {
        var verdicts = new MonitorRun(
            new Hover { DurationS = 3000, Imus = 0, Mags = 0, Baros = 0, Receivers = 1 }.Samples()
                .Change("link0", 0, sample => Sample.Link(sample.TimeS, 0, up: sample.TimeS % 10 < 6)),
            Rule);

        var link = verdicts.RiskAt(2995).Link!;
        Assert.Equal(3600 / 6.0, link.OutagesPerHour, 25.0);
        Assert.Equal(3600 / 4.0, link.RecoveriesPerHour, 10.0);
        Assert.Equal(0.6, link.Q, 0.01);
        var fallback = Assert.Single(verdicts.Manoeuvres);
        Assert.Equal(FallbackAction.Return, fallback.Action);
        Assert.StartsWith("link quality 0.", fallback.Reason);
    }

    [Fact]
    public void One_early_fade_is_not_a_bad_link_and_there_is_no_estimate_on_the_ground()
    {
        var verdicts = new MonitorRun(new Hover().Samples().With("link0 down at 4s for 3s"), Rule);

        Assert.Null(verdicts.RiskAt(1).Link);
        Assert.InRange(verdicts.RiskAt(40).Link!.Q, 0.95, 0.99);
        Assert.Empty(verdicts.Fallbacks);
    }
}
