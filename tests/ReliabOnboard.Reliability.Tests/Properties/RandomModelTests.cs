using ReliabOnboard.Reliability.Exchange;
using ReliabOnboard.Reliability.Hazards;
using ReliabOnboard.Reliability.Live;

namespace ReliabOnboard.Reliability.Tests.Properties;

public class RandomModelTests
{
    private const double Hours = 0.7;

    private static void ForRandomModels(Action<RandomModel> check) =>
        Assert.All(Enumerable.Range(0, 300).Select(seed => new RandomModel(seed)), check);

    private static int MaskOf(IEnumerable<int> components) => components.Sum(component => 1 << component);

    [Fact]
    public void The_decomposed_answer_equals_brute_force() => ForRandomModels(model =>
    {
        var (analysis, whole) = (Studies.Of(model.Yaml), new BruteForce(model, model.Initial));

        Assert.Equal(whole.States.Count, analysis.States);
        Close.To(whole.At(Hours)(model.Hazard), analysis.Hazards[0].Probability(Hours));
        Close.To(whole.At(Hours, stopAtHazard: true)(model.Hazard), analysis.Hazards[0].FirstPassage(Hours).Happened);
    });

    [Fact]
    public void Making_common_causes_events_of_their_own_changes_no_probability() => ForRandomModels(model =>
    {
        var (hazard, whole) = (Studies.HazardOf(model.WithCommonCause().Yaml), new BruteForce(model, model.Initial));

        Close.To(whole.At(Hours)(model.Hazard), hazard.Probability(Hours));
        Close.To(whole.At(Hours, stopAtHazard: true)(model.Hazard), hazard.FirstPassage(Hours).Happened);
    });

    [Fact]
    public void The_cut_sets_are_exactly_the_sufficient_and_minimal_ones_likeliest_first() => ForRandomModels(model =>
    {
        var whole = new BruteForce(model, model.Initial);
        var (expected, probabilityOf) = (whole.MinimalCutSets(), whole.At(Hours));

        var found = Studies.HazardOf(model.Yaml).CutSets(Hours, 100);

        Assert.Equal(expected is [0], found.NeedsNoFailure);
        Assert.Equal(expected.Where(set => set != 0), found.Likeliest.Select(set => MaskOf(set.Components)).Order());
        Assert.Equal(found.Likeliest.Count, found.Count);
        Close.To(found.Likeliest.Sum(set => set.Probability), found.Sum);
        Assert.All(
            found.Likeliest, set => Close.To(probabilityOf(state => set.Components.All(c => state[c] == 0)), set.Probability));
        Assert.All(found.Likeliest.Zip(found.Likeliest.Skip(1)), pair =>
            Assert.InRange(pair.Second.Probability, 0, pair.First.Probability + 1e-15));
    });

    [Fact]
    public void First_passage_never_falls_with_time_nor_below_the_probability() => ForRandomModels(model =>
    {
        var (hazard, before) = (Studies.HazardOf(model.Yaml), 0.0);
        foreach (var hours in (double[])[0, 1e-9, 0.01, 1, 1.001, 30])
        {
            var passage = hazard.FirstPassage(hours).Happened;

            Assert.InRange(passage, Math.Max(before, hazard.Probability(hours)) * (1 - 1e-13), 1);
            before = passage;
        }
    });

    [Fact]
    public void The_bound_for_large_models_is_never_below_first_passage() => ForRandomModels(model =>
    {
        var analysis = Studies.Of(model.Yaml);
        var hazard = analysis.Model.Hazards[0];
        var bounded =
            new FirstPassage(hazard, new HazardDiagram(hazard.When, hazard.Place, analysis.Process), analysis.Process, 0);

        Assert.InRange(
            bounded.At(Hours).Happened, new BruteForce(model, model.Initial).At(Hours, true)(model.Hazard) * (1 - 1e-7), 1);
    });

    [Fact]
    public void The_steady_state_is_the_probability_after_a_very_long_time() => ForRandomModels(model =>
    {
        var hazard = Studies.HazardOf(model.Yaml);

        Close.To(hazard.Probability(1e7), hazard.SteadyState()!.Value);
    });

    [Fact]
    public void Importance_follows_from_the_conditional_probabilities() => ForRandomModels(model =>
    {
        var probabilityOf = new BruteForce(model, model.Initial).At(Hours);
        Assert.All(Studies.HazardOf(model.Yaml).Importances(Hours), found =>
        {
            double Given(bool failed) => probabilityOf(state => state[found.Component] == 0 == failed && model.Hazard(state))
                / probabilityOf(state => state[found.Component] == 0 == failed);

            Assert.Equal(Given(failed: true) - Given(failed: false), found.Birnbaum, 1e-10);
            Close.To(Given(failed: true) / probabilityOf(model.Hazard), found.AchievementWorth);
            Close.To(probabilityOf(model.Hazard) / Given(failed: false), found.ReductionWorth);
        });
    });

    [Fact]
    public void Live_answers_equal_brute_force_from_any_state() => ForRandomModels(model =>
    {
        var (live, random) = (new LiveModel(ModelFile.Parse(model.Yaml, "m")), new Random(model.Yaml.Length));
        var cutSets = new BruteForce(model, model.Initial).MinimalCutSets().Where(set => set != 0).ToList();
        for (var change = 1; change <= 3; change++)
        {
            int[] state = [.. model.Initial.Select(_ => random.Next(3))];
            var whole = new BruteForce(model, state);
            int Working(int set) => int.PopCount(set & ~whole.FailedIn(state));

            live.Update(state, 0.1 * change);

            var risk = live.Hazards[0].Risk();
            var exact = whole.At(0.1 * change, stopAtHazard: true)(model.Hazard);
            Assert.Equal(model.Hazard(state), risk.Holds);
            Assert.InRange(risk.Probability, exact * (1 - 1e-9), risk.Approximation is null ? exact * (1 + 1e-9) : 1);
            Assert.Equal(cutSets.Where(set => Working(set) == 0), live.Hazards[0].ActiveCutSets(100).Select(MaskOf).Order());
            Assert.Equal(
                cutSets.Where(set => Working(set) == 1 && int.PopCount(set) > 1), live.Hazards[0].LostMargins(100)
                    .Select(MaskOf).Order());
        }
    });
}
