using System.Text.RegularExpressions;
using ReliabOnboard.Monitoring;
using ReliabOnboard.Monitoring.State;

namespace ReliabOnboard.Cli.Tests.Architecture;

/// <summary>One way through the monitor: the stages find, the verdicts write, and neither asks which kind it has.</summary>
public sealed partial class StageTests
{
    [Fact]
    public void Only_the_verdicts_change_the_state_vector()
    {
        var writers =
            from type in typeof(HealthMonitor).Assembly.GetTypes()
            from used in CompiledCode.MethodsOf(type).SelectMany(CompiledCode.UsedBy)
            where (used.DeclaringType == typeof(StateVector) || used.DeclaringType == typeof(Component))
                && Writes().IsMatch(used.Name)
            select type.Namespace!.Split('.')[^1];

        Assert.Equal(["State", "Verdicts"], writers.Distinct().Order());
    }

    [Fact]
    public void No_check_vote_or_verdict_names_a_kind_but_to_feed_the_filter()
    {
        string[] stages = ["Checks", "Voting", "Verdicts", "Steps"];

        var naming = stages.SelectMany(stage => Directory.GetFiles(Repository.PathOf($"src/ReliabOnboard.Monitoring/{stage}")))
            .Where(file => File.ReadAllText(file).Contains("ComponentKind.", StringComparison.Ordinal));

        Assert.Equal(["VotedValues.cs"], naming.Select(Path.GetFileName));
    }

    [GeneratedRegex("^(set_.*|Take|Enrol)$")]
    private static partial Regex Writes();
}
