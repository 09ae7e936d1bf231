using ReliabOnboard.Reliability.Trees;

namespace ReliabOnboard.Reliability.Tests.Trees;

public class ModularTreeTests
{
    private const int Events = 10;

    [Fact]
    public void Simplified_and_split_a_random_tree_keeps_the_probability_and_cut_sets_of_its_truth_table() => Assert.All(
        Enumerable.Range(0, 400), seed =>
        {
            var (xml, holds) = RandomTree(new Random(seed), isCoherent: seed % 2 == 0);
            var analysis = Studies.Of(xml);
            var (hazard, sets) = (analysis.Hazards.Single(top => top.Hazard.Name == "top"),
                Enumerable.Range(0, 1 << Events).Where(holds).ToList());
            var minimal = sets.Where(set => set != 0 && !sets.Exists(other => other != set && (other & set) == other));

            Assert.NotNull(ModularTree.TryBuild(hazard.Hazard.When, default, analysis.Process));
            Close.To(sets.Sum(set => Math.Pow(0.1, int.PopCount(set)) * Math.Pow(0.9, Events - int.PopCount(set))),
                hazard.Probability(1));
            Assert.Equal(
                minimal, hazard.CutSets(1, 1000).Likeliest.Select(set => set.Components.Sum(member => 1 << member)).Order());
            Assert.Equal(minimal.Where(int.IsPow2), hazard.CutSetsOfOne().Select(member => 1 << member));
        });

    // Gates draw on earlier gates and on events, so both are shared.
    private static (string Xml, Func<int, bool> Holds) RandomTree(Random random, bool isCoherent)
    {
        var nodes = Enumerable.Range(0, Events)
            .Select(n => (Name: $"e{n}", Table: Enumerable.Range(0, 1 << Events).Select(set => ((set >> n) & 1) == 1).ToArray()))
            .ToList();
        var xml = string.Concat(
            nodes.Select(node => $"<define-basic-event name='{node.Name}'><float value='0.1'/></define-basic-event>"));
        string[] tags = isCoherent
            ? ["and", "or", "and", "or", "atleast"]
            : ["and", "or", "and", "or", "atleast", "nand", "nor", "xor"];
        for (var left = random.Next(3, 14); left >= 0; left--)
        {
            var inputs = Enumerable.Range(0, random.Next(2, 5))
                .Select(_ => nodes[random.Next(2) == 0 ? random.Next(nodes.Count) : nodes.Count - 1 - random.Next(3)]).ToList();
            var (tag, name) = (tags[random.Next(tags.Length)], left == 0 ? "top" : $"g{left}");
            var references = string.Concat(inputs.Select(input => $"<event name='{input.Name}'/>"));
            var counts = Enumerable.Range(0, 1 << Events).Select(set => inputs.Count(input => input.Table[set]));
            xml += $"<define-gate name='{name}'><{tag} min='2'>{references}</{tag}></define-gate>";
            nodes.Add((name, [.. counts.Select(count => tag switch
            {
                "and" => count == inputs.Count,
                "or" => count > 0,
                "atleast" => count >= 2,
                "nand" => count < inputs.Count,
                "nor" => count == 0,
                _ => count % 2 == 1,
            })]));
        }

        return ($"<opsa-mef><define-fault-tree name='t'>{xml}</define-fault-tree></opsa-mef>", set => nodes[^1].Table[set]);
    }
}
