using CsCheck;
using ReliabOnboard.Reliability.Exchange;
using ReliabOnboard.Reliability.SafetyCase;

namespace ReliabOnboard.Reliability.Tests.SafetyCase;

public class FactoringTests
{
    private const int Components = 8;

    // Each set is a number whose bits are its members.
    private static readonly Gen<int[]> Families = Gen.Int[1, (1 << Components) - 1].Array[1, 25];

    private static TreeNode TreeOf(string model)
    {
        var study = new SafetyStudy(ModelFile.Parse(model, "m"), 1, [], Work.Unwatched);
        return study.TreeOf(study.Hazards[0]);
    }

    private static bool Holds(TreeNode node, int failed) => node is Gate gate
        ? gate.Inputs.Count(input => Holds(input, failed)) >= gate.Needed
        : ((failed >> (((BasicEvent)node).Name[0] - 'a')) & 1) == 1;

    [Theory]
    [InlineData("computing", "power OR filter OR 2 OF (cpu1, cpu2, cpu3)")]
    [InlineData("five-modules", "m5 AND (m4 OR (m3 AND (m1 OR m2)))")]
    [InlineData("navigation",
        "gnss OR link OR (air_data AND mag AND (gyro1 OR gyro2 OR gyro3) AND (accel1 OR accel2 OR accel3))")]
    public void The_cut_sets_factor_back_into_the_design(string model, string formula) =>
        Assert.Equal(formula, TreeOf(File.ReadAllText(Repository.PathOf($"config/models/{model}.yaml"))).Formula());

    [Fact]
    public void Votes_are_found_inside_a_product() => Assert.Equal(
        "2 OF (a0, a1, a2) AND 3 OF (b0, b1, b2, b3, b4)",
        TreeOf("""
            parts: {a: {rate: 1, copies: 3}, b: {rate: 1, copies: 5}}
            hazards: {h: {when: failed(a) >= 2 and failed(b) >= 3}}
            """).Formula());

    [Fact]
    public void Any_family_factors_into_a_tree_with_the_same_truth_table() => Families.Sample(
        drawn =>
        {
            int[] minimal = [.. drawn.Distinct().Where(set => !drawn.Any(other => other != set && (other & set) == other))];
            var tree = new Factoring(index => new BasicEvent($"{(char)('a' + index)}", 0))
                .Factor([.. minimal.Select(
                    set => Enumerable.Range(0, Components).Where(bit => ((set >> bit) & 1) == 1).ToArray())]);

            Assert.All(
                Enumerable.Range(0, 1 << Components),
                failed => Assert.Equal(drawn.Any(set => (set & failed) == set), Holds(tree, failed)));
            Assert.InRange(tree.Leaves, 1, minimal.Sum(int.PopCount));
        },
        seed: "0000000000aa", iter: 400, threads: 1);

    [Fact]
    public void A_tree_too_large_to_read_says_what_it_leaves_out()
    {
        var tree = TreeOf("{parts: {a: {rate: 0.01, copies: 400}}, hazards: {h: {when: failed(a) > 0}}}");

        Assert.Equal(new Undeveloped("other cut sets: 300", "share 75.0 %"), Assert.IsType<Gate>(tree).Inputs[^1]);
        Assert.Equal(101, tree.Leaves);
    }
}
