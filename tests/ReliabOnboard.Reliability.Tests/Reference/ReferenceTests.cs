using System.Numerics;
using System.Text.Json;
using ReliabOnboard.Reliability.Analysis;
using ReliabOnboard.Reliability.Exchange;

namespace ReliabOnboard.Reliability.Tests.Reference;

public class ReferenceTests
{
    private const string Folder = "tests/ReliabOnboard.Reliability.Tests/Reference";

    private static readonly JsonElement Rows = JsonElement.Parse(File.ReadAllText(Repository.PathOf($"{Folder}/expected.json")));

    /// <summary>Every row for its own model, and again for each shipped model that should give the same.</summary>
    public static TheoryData<int, string> Cases()
    {
        TheoryData<int, string> cases = [];
        foreach (var (index, row) in Rows.EnumerateArray().Index())
        {
            var model = row.GetProperty("model").GetString()!;
            string[] paths =
                [$"{Folder}/{model}", $"config/{model}", $"config/{model.Replace("-2oo3", "", StringComparison.Ordinal)}"];
            foreach (var path in paths.Distinct().Where(path => File.Exists(Repository.PathOf(path))))
            {
                cases.Add(index, path);
            }
        }

        return cases;
    }

    [Theory]
    [MemberData(nameof(Cases))]
    public void A_model_gives_the_reference_answer(int index, string path)
    {
        var row = Rows[index];
        var (hours, expected) = (row.GetProperty("time_hours").GetDouble(), row.GetProperty("hazards")[0]);
        var model = ModelFile.Read(Repository.PathOf(path), Values(row, "set", value => value.GetDouble()));
        var analysis = new ModelAnalysis(model, Work.Unwatched, Values(row, "state", value => value.GetInt32()));
        var hazard = analysis.Hazards.Single();
        var published = row.TryGetProperty("published", out _);

        Assert.Equal(row.TryGetProperty("states", out var states) ? states.GetInt32() : BigInteger.Pow(3, 120), analysis.States);
        Close.To(expected.GetProperty("first_passage").GetDouble(), hazard.FirstPassage(hours).Happened, published ? 1e-6 : 1e-9);
        Assert.Null(hazard.FirstPassage(0).Approximation);
        if (published)
        {
            return;
        }

        Close.To(expected.GetProperty("probability").GetDouble(), hazard.Probability(hours));
        var cutSets = hazard.CutSets(hours, 1000);
        var found =
            cutSets.Likeliest.ToDictionary(cutSet => Studies.Label(model, cutSet.Components), cutSet => cutSet.Probability);
        Assert.Equal(expected.GetProperty("cut_sets").GetArrayLength(), cutSets.Count);
        Assert.All(expected.GetProperty("cut_sets").EnumerateArray(), cutSet => Close.To(
            cutSet.GetProperty("probability")
                .GetDouble(), found[string.Join('+', cutSet.GetProperty("components").EnumerateArray())]));
    }

    [SharedFact]
    public void The_Aralia_fault_trees_give_their_probabilities_and_counts()
    {
        var trees = JsonElement.Parse(File.ReadAllText(SharedData.PathOf("reference/fault-trees/expected.json")));

        Assert.Equal(20, trees.GetArrayLength());
        Assert.All(trees.EnumerateArray(), tree =>
        {
            var model = ModelFile.Read(SharedData.PathOf($"reference/fault-trees/{tree.GetProperty("tree")}"));
            var hazard = new ModelAnalysis(model, Work.Unwatched).Hazards.Single();
            var cutSets = hazard.CutSets(1, 1000);

            Close.To(tree.GetProperty("probability").GetDouble(), hazard.Probability(1));
            Assert.Equal(tree.GetProperty("cut_set_count").GetInt64(), cutSets.Count);
            Assert.Equal(BigInteger.Min(1000, cutSets.Count), cutSets.Likeliest.DistinctBy(set =>
                string.Join(' ', set.Components)).Count());
        });
    }

    private static Dictionary<string, T> Values<T>(JsonElement row, string key, Func<JsonElement, T> read) =>
        row.GetProperty(key).EnumerateObject().ToDictionary(entry => entry.Name, entry => read(entry.Value));
}
