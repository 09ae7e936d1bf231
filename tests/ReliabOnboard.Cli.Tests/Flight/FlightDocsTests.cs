using System.Text.RegularExpressions;
using ReliabOnboard.Service.Configuration;

namespace ReliabOnboard.Cli.Tests.Flight;

public sealed partial class FlightDocsTests
{
    [Fact]
    public void Every_safety_rule_and_scenario_names_tests_that_exist()
    {
        var rows = File.ReadLines(Repository.PathOf("docs/safety-rules.md"))
            .Where(line => line.StartsWith("| ", StringComparison.Ordinal))
            .Select(line => line.Split('|')[^2].Trim()).Where(tests => tests != "Tests").ToList();
        var flights = string.Concat(
            Directory.GetDirectories(Repository.PathOf("tests")).SelectMany(folder => Directory.GetFiles(folder, "*.test.js"))
                .Select(File.ReadAllText));
        var classes = Directory.GetDirectories(Repository.PathOf("tests"), "*.Tests")
            .SelectMany(project => Directory.GetFiles(project, "*Tests.cs", SearchOption.AllDirectories))
            .ToLookup(Path.GetFileNameWithoutExtension);

        Assert.NotEmpty(rows);
        Assert.All(rows.SelectMany(row => row.Split("; ")), test => Assert.True(
            test.Trim('`').Split('.') is [var type, var method]
                ? classes[type].Any(file => Regex.IsMatch(File.ReadAllText(file), $@"public (void|async Task) {method}\("))
                : Regex.IsMatch(flights, $"it\\(['`]{Regex.Escape(test.Trim('"'))}[':]"),
            $"there is no test {test}"));
    }

    [Theory]
    [InlineData("docs/configuration.md")]
    [InlineData("docs/fallbacks.md")]
    [InlineData("docs/first-flight.md")]
    public void Every_configuration_that_a_page_shows_is_accepted(string page)
    {
        using var folder = new TemporaryFolder();
        var examples = YamlBlock().Matches(File.ReadAllText(Repository.PathOf(page)));

        Assert.NotEmpty(examples);
        Assert.All(examples, example =>
        {
            folder.Write("example.yaml", example.Groups[1].Value);
            AircraftConfig.Load(folder.PathOf("example.yaml"));
        });
    }

    [GeneratedRegex("```yaml\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex YamlBlock();
}
