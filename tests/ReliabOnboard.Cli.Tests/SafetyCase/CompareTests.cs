namespace ReliabOnboard.Cli.Tests.SafetyCase;

public class CompareTests
{
    private const string Computing = "config/models/computing.yaml";

    [Fact]
    public async Task Variants_come_with_their_change_cost_and_mass()
    {
        var run = await Reliab.RunAsync(
            "compare", Computing, "config/models/computing-1oo3.yaml", "config/models/computing-backup-battery.yaml", "--json");

        var variants = run.JsonLines().Single().GetProperty("variants").EnumerateArray().ToList();
        var hazards = variants.ConvertAll(variant => variant.GetProperty("hazards")[0]);
        Assert.Equal([540, 540, 680], variants.Select(variant => variant.GetProperty("cost").GetProperty("total").GetDouble()));
        Assert.Equal(1.32, variants[2].GetProperty("mass_kg").GetProperty("total").GetDouble(), 9);
        Assert.Equal([5, 3, 5], hazards.Select(hazard => hazard.GetProperty("cut_set_count").GetInt32()));
        Assert.Equal((1.154e-6 + 2.79e-7 + 2.5e-9) / 7.09e-6, hazards[1].GetProperty("ratio").GetDouble(), 1e-3);
    }

    [Fact]
    public async Task A_variant_can_be_a_change_of_parameters()
    {
        var run = await Reliab.RunAsync("compare", "config/models/navigation.yaml", "gnss_rate=1.2e-4,gnss_cost=220");

        Assert.Matches(@"\{gnss\} +7\.234e-3 RPN 72 act +2\.397e-3 RPN 54\n", run.Output);
        Assert.Contains("(+180)", run.Output);
    }

    [Theory]
    [InlineData("power_rat=1", "did you mean 'power_rate'?")]
    [InlineData("power_rate=fast", "neither a file nor NAME=NUMBER")]
    [InlineData("missing.yaml", "missing.yaml: no such file")]
    public async Task A_bad_variant_is_named(string variant, string message)
    {
        var run = await Reliab.RunAsync("compare", Computing, variant);

        Assert.Equal((2, ""), (run.ExitCode, run.Output));
        Assert.Contains(message, run.Error);
    }
}
