using ReliabOnboard.Reliability.Exchange;
using ReliabOnboard.Reliability.Live;
using ReliabOnboard.Reliability.Models;
using ReliabOnboard.Reliability.Scales;

namespace ReliabOnboard.Reliability.Tests.Live;

public class LiveModelTests
{
    private const double Horizon = 0.25;

    private static Model Shipped(Dictionary<string, double> values) =>
        ModelFile.Read(Repository.PathOf("config/models/flight.yaml"), values);

    /// <summary>The flight model with nothing but its units' own failures.</summary>
    private static Model Flight() => Shipped(new(
    [
        .. "gnss_jamming fix_outage link_outage".Split(' ').Select(cause => KeyValuePair.Create($"{cause}_rate", 0.0)),
        .. "gyro accel baro gnss battery".Split(' ').Select(part => KeyValuePair.Create($"{part}_coverage", 1.0)),
    ]));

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
        string[] kinds = units == 0 ? [] : ["gyro", "accel", "mag", "baro", "gnss", "battery", "link"];
        var live = Fly(Shipped(kinds.ToDictionary(kind => $"{kind}_count", _ => 1.0 * units)));

        Assert.True(live.Model.Illustrative);
        Assert.Equal(8, live.Hazards.Count);
        Assert.All(live.Hazards, hazard =>
        {
            Assert.Null(hazard.Risk().Approximation);
            Assert.InRange(
                live.Model.Scales.Level(hazard.Risk().Probability, hazard.Hazard.Severity), RiskLevel.Low, RiskLevel.Acceptable);
            Assert.Empty(hazard.ActiveCutSets(10));
            Assert.Empty(hazard.LostMargins(10));
        });

        // It keeps its position if nothing jams or hides the sky, some receiver is left, and every switch-over has worked.
        var (count, lost) = (units == 0 ? 2 : units, Close.FailedBy(1e-3 * Horizon));
        var kept = Enumerable.Range(0, count).Sum(failed => MathNet.Numerics.SpecialFunctions.Binomial(count, failed)
            * Math.Pow(0.99 * lost, failed) * Math.Pow(1 - lost, count - failed));
        Close.To(1 - (kept * Math.Exp(-4e-4 * Horizon)), Hazard(live, "position_lost").Risk().Probability);
    }

    [Theory]
    [InlineData(0.99)]
    [InlineData(0)]
    public void Causes_that_the_monitor_cannot_see_change_no_active_cut_set_and_no_lost_margin(double coverage)
    {
        var (shipped, plain) = (new LiveModel(Shipped(new() { ["gnss_coverage"] = coverage })), new LiveModel(Flight()));
        var units = Enumerable.Range(0, plain.State.Length).Where(unit => !plain.Model.Variables[unit].IsCause).ToList();
        var random = new Random(1);
        for (var trial = 0; trial < 300; trial++)
        {
            var state = plain.Model.InitialState();
            units.ForEach(unit => state[unit] *= random.Next(3) == 0 ? 0 : 1);
            shipped.Update(state, Horizon);
            plain.Update(state, Horizon);

            Assert.All(plain.Hazards.Zip(shipped.Hazards), pair =>
            {
                Assert.Equal(Names(plain, pair.First.ActiveCutSets(100)), Names(shipped, pair.Second.ActiveCutSets(100)));
                Assert.Equal(Names(plain, pair.First.LostMargins(100)), Names(shipped, pair.Second.LostMargins(100)));
                Assert.False(pair.Second.MostCritical() is { } critical && shipped.Model.Variables[critical].IsCause);
            });
        }
    }

    [Fact]
    public void Jamming_and_an_outage_are_cut_sets_with_the_chance_that_they_occur()
    {
        var live = Fly(Shipped([]));

        Assert.Contains(
            "gnss_jamming", Names(live, Hazard(live, "position_lost").LikeliestCutSets(1).Select(set => set.Components)));
        Close.To(Close.FailedBy(2e-3 * Horizon), live.CutSetProbability([live.Model.IndexOf("link_outage")]));
    }

    [Fact]
    public void Victims_that_only_their_cause_can_fail_still_make_an_active_cut_set()
    {
        var live = Fly(
            ModelFile.Parse(
                "{components: {a: 1, b: 1}, common_causes: {c: {fails: [a, b], rate: 1}}, hazards: {h: {when: a + b == 0}}}",
                "m"),
            "a", "b");

        Assert.Equal(["a+b"], Names(live, live.Hazards[0].ActiveCutSets(10)));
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
