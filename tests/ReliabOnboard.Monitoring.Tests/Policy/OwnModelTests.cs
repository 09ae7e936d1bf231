using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Tests.Support;

namespace ReliabOnboard.Monitoring.Tests.Policy;

/// <summary>A user's model need not name things as the built-in one does.</summary>
public sealed class OwnModelTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_risk_rule_fires_for_a_component_that_is_bound_by_another_name()
    {
        var verdicts = Fly(
            "{parts: {receiver: {rate: 1e-3}}, hazards: {lost: {when: receiver == 0}}}",
            "bindings: {receiver: gnss0}\nrules: [{when: risk_above, limit: 0.5, action: land}]", "gnss0 no-fix at 10s");

        Assert.Equal(FallbackAction.Land, Assert.Single(verdicts.Manoeuvres).Action);
    }

    [Fact]
    public void Counts_and_the_default_rules_hold_for_a_model_in_capitals()
    {
        var verdicts = Fly(
            """
            parameters: {BARO_COUNT: 1}
            parts: {BARO: {copies: BARO_COUNT, rate: 1e-3}, LINK0: {rate: 1e-3}}
            hazards: {ALTITUDE_LOST: {when: working(BARO) == 0}, LINK_LOST: {when: LINK0 == 0}}
            """,
            "", "link0 down at 3s");

        Assert.Equal(["BARO0", "BARO1", "BARO2"], Assert.Single(verdicts.HazardAt(5, "ALTITUDE_LOST").CutSets).Components);
        Assert.Contains(verdicts.Events, happening => happening is CutSetEvent { Hazard: "LINK_LOST", Active: true });
        Assert.Empty(verdicts.Manoeuvres);
    }

    private MonitorRun Fly(string model, string configuration, string fault)
    {
        _folder.Write("model.yaml", model);
        return new MonitorRun(
            new Hover { DurationS = 15 }.Samples().With(fault), $"model: {_folder.PathOf("model.yaml")}\n{configuration}");
    }
}
