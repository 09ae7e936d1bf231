using ReliabOnboard.Reliability.Exchange;
using ReliabOnboard.Reliability.Live;
using ReliabOnboard.Reliability.Models;
using ReliabOnboard.Reliability.Scales;

namespace ReliabOnboard.Reliability.Tests.Live;

public class LiveModelTests
{
    private const double Horizon = 0.25;

    private static Model Flight(int units = 0)
    {
        string[] kinds = units == 0 ? [] : ["gyro", "accel", "mag", "baro", "gnss", "battery", "link"];
        return ModelFile.Read(
            Repository.PathOf("config/models/flight.yaml"), kinds.ToDictionary(kind => $"{kind}_count", _ => 1.0 * units));
    }

    private static LiveModel Fly(Model model, params string[] failed)
    {
        var live = new LiveModel(model);
        live.Update([.. model.Variables.Select(variable => failed.Contains(variable.Name) ? 0 : variable.Initial)], Horizon);
        return live;
    }

    private static LiveHazard Hazard(LiveModel live, string name) => live.Hazards.Single(hazard => hazard.Hazard.Name == name);

    private static string[] Names(LiveModel live, IEnumerable<IReadOnlyList<int>> cutSets) =>
        [.. cutSets.Select(members => Studies.Label(live.Model, members)).Order()];

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(8)]
    public void A_healthy_aircraft_has_an_exact_and_tolerable_risk(int units)
    {
        var live = Fly(Flight(units));

        Assert.True(live.Model.Illustrative);
        Assert.Equal(7, live.Hazards.Count);
        Assert.All(live.Hazards, hazard =>
        {
            Assert.Null(hazard.Risk().Approximation);
            Assert.InRange(
                live.Model.Scales.Level(hazard.Risk().Probability, hazard.Hazard.Severity), RiskLevel.Low, RiskLevel.Acceptable);
            Assert.Empty(hazard.ActiveCutSets(10));
            Assert.Empty(hazard.LostMargins(10));
        });
        Close.To(
            Math.Pow(Close.FailedBy(1e-3 * Horizon), units == 0 ? 2 : units), Hazard(live, "position_lost").Risk().Probability);
    }

    [Fact]
    public void One_receiver_lost_leaves_no_margin_and_the_other_critical()
    {
        var live = Fly(Flight(), "gnss0", "gyro1");
        var position = Hazard(live, "position_lost");

        Close.To(Close.FailedBy(1e-3 * Horizon), position.Risk().Probability);
        Close.To(Close.FailedBy(1e-3 * Horizon), live.CutSetProbability(position.LikeliestCutSets(1)[0].Components));
        Assert.Equal(["gnss0+gnss1"], Names(live, position.LostMargins(10)));
        Assert.Equal(live.Model.IndexOf("gnss1"), position.MostCritical());
        Assert.Empty(Hazard(live, "attitude_lost").LostMargins(10));
    }

    [Fact]
    public void A_hazard_that_holds_is_certain_until_a_component_comes_back()
    {
        var live = Fly(Flight(), "gnss0", "gnss1");
        var position = Hazard(live, "position_lost");

        Assert.Equal(new LiveRisk(1, Holds: true, null), position.Risk());
        Assert.Equal(["gnss0+gnss1"], Names(live, position.ActiveCutSets(10)));
        Assert.Equal(1, position.LikeliestCutSets(3).Single().Probability);
        Assert.Null(position.MostCritical());

        live.Update(live.Model.InitialState(), 2);

        Close.To(Math.Pow(Close.FailedBy(2e-3), 2), position.Risk().Probability);
    }

    [Fact]
    public void Components_that_were_never_there_are_in_no_cut_set()
    {
        var live = Fly(Flight().Without(["gnss0", "gnss1", "gyro2", "mag1", "mag2", "airspeed0"]));

        Assert.DoesNotContain(live.Model.Hazards, hazard => hazard.Name == "position_lost");
        Assert.Equal(
            ["accel0+accel1+accel2", "baro0+baro1+baro2", "gyro0+gyro1", "mag0"],
            Names(live, Hazard(live, "navigation_lost").LikeliestCutSets(10).Select(cutSet => cutSet.Components)));
    }

    [Fact]
    public void Stress_multiplies_the_rate_of_one_component()
    {
        var live = Fly(Flight());

        live.Update(
            live.Model.InitialState(), Horizon, [.. live.Model.Variables.Select(unit => unit.Name == "gnss1" ? 40.0 : 1)]);

        Close.To(
            Close.FailedBy(1e-3 * Horizon) * Close.FailedBy(40e-3 * Horizon), Hazard(live, "position_lost").Risk().Probability);
    }

    [Fact]
    public void A_state_that_the_events_cannot_reach_is_answered()
    {
        var live = new LiveModel(ModelFile.Parse(
            """
            components: {a: 1}
            events: [{when: a > 0, rate: 3 - a, set: {a: 0}}]
            hazards: {down: {when: a == 0}}
            """,
            "test"));

        live.Update([2], 1);
        Close.To(Close.FailedBy(1), live.Hazards[0].Risk().Probability);

        live.Update([4], 1);
        Assert.Contains("not valid in this state", live.Hazards[0].Risk().Approximation);

        live.Update([1], 1);
        Close.To(Close.FailedBy(2), live.Hazards[0].Risk().Probability);
        Assert.Null(live.Hazards[0].Risk().Approximation);
    }
}
