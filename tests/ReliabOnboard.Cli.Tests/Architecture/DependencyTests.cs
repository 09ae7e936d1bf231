using System.Text.RegularExpressions;

namespace ReliabOnboard.Cli.Tests.Architecture;

/// <summary>The dependency rule, on what the compiler really made each assembly refer to.</summary>
public sealed class DependencyTests
{
    [Fact]
    public void Reliability_uses_only_the_readers_of_files_and_monitoring_only_reliability()
    {
        Assert.Empty(UsedBy("InputFiles"));
        Assert.Equal(["InputFiles"], UsedBy("Reliability"));
        Assert.Equal(["InputFiles", "Reliability"], UsedBy("Monitoring").Order());
    }

    [Fact]
    public void Only_the_service_and_the_cli_join_a_source_of_samples_to_telemetry_or_reports()
    {
        string[] sources = ["Mavlink", "FlightLogs", "Devices", "Simulation"];
        string[] outlets = ["Telemetry", "Ground", "Reports"];

        Assert.Equal(["Cli", "Service"], Projects.Names.Where(name => Reach(name).Append(name).ToList() is var all
            && all.Intersect(sources).Any() && all.Intersect(outlets).Any()));
        Assert.DoesNotContain(Projects.Names, name => UsedBy(name).Contains("Cli"));
    }

    [Fact]
    public void The_service_holds_only_what_flies()
    {
        Assert.Empty(Reach("Service").Intersect(["Simulation", "Ground", "Reports"]));
        Assert.Empty(AssembliesUsedBy("Service").Intersect(["System.CommandLine", "Spectre.Console"]));
    }

    [Fact]
    public void The_table_in_the_manual_is_true()
    {
        var page = File.ReadAllText(Repository.PathOf("docs/architecture.md"));
        var table = Regex.Matches(page, @"^\| `([A-Z]\w+)` \|.*\| (.+) \|$", RegexOptions.Multiline)
            .ToDictionary(row => row.Groups[1].Value, row => row.Groups[2].Value);

        Assert.Equal(Projects.Names, table.Keys.Order());
        Assert.All(table, row =>
        {
            // The table leaves out what comes with a project that it names.
            var named = row.Value switch
            {
                "nothing" => [],
                "all" => [.. Projects.Names.Except([row.Key])],
                var names => names.Split(", "),
            };
            Assert.Empty(named.Except(UsedBy(row.Key)));
            Assert.Empty(UsedBy(row.Key).Except(named.Concat(named.SelectMany(Reach))));
        });
    }

    [Fact]
    public void No_assembly_exports_a_type() =>
        Assert.Empty(Projects.Names.SelectMany(name => Projects.AssemblyOf(name).GetExportedTypes()));

    private static IEnumerable<string?> AssembliesUsedBy(string project) =>
        Projects.AssemblyOf(project).GetReferencedAssemblies().Select(used => used.Name);

    private static IEnumerable<string> UsedBy(string project) =>
        Projects.Names.Where(other => AssembliesUsedBy(project).Contains(Projects.AssemblyOf(other).GetName().Name));

    private static IEnumerable<string> Reach(string project) => UsedBy(project).SelectMany(used => Reach(used).Append(used));
}
