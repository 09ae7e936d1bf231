using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using ReliabOnboard.Cli.Tests.Replay;

namespace ReliabOnboard.Cli.Tests.Review;

public sealed class ReviewTests(ShortFlight flight) : IClassFixture<ShortFlight>, IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [SharedFact]
    public async Task Crashes_come_before_clean_flights_and_are_told_as_their_labels_say()
    {
        var field = SharedData.PathOf("flights/field");
        var labels = JsonElement.Parse(File.ReadAllText(Path.Combine(field, "labels.json"))).EnumerateArray()
            .ToDictionary(label => label.GetProperty("name").GetString()!);

        var run = await Reliab.RunAsync("review", field, "--json");

        var flights = run.JsonLines().Single().GetProperty("flights").EnumerateArray()
            .Select(told => (Told: told, Label: labels[Path.GetFileName(told.GetProperty("log").GetString()!)])).ToList();
        var crashes = flights.FindAll(one => one.Label.GetProperty("impact_s").ValueKind == JsonValueKind.Number);
        Assert.Equal(4, crashes.Count);
        Assert.True(flights.IndexOf(crashes[^1]) < flights.FindIndex(one => one.Label.GetProperty("clean").GetBoolean()));
        Assert.All(crashes, crash => Assert.Contains(
            Regex.Matches(crash.Told.GetProperty("story").GetString()!, @"At (\S+) s it hit")
                .Select(hit => double.Parse(hit.Groups[1].Value, CultureInfo.InvariantCulture)),
            hitS => Math.Abs(hitS - crash.Label.GetProperty("impact_s").GetDouble()) < 1));
        Assert.StartsWith(
            "Found on the ground, and flown with: barometer lost",
            flights.Single(one => one.Label.GetProperty("cause").GetString() == "baro").Told.GetProperty("story").GetString());

        // That aircraft was also run without propellers, which says nothing of its wear.
        var flownTwice = run.JsonLines().Single().GetProperty("aircraft").EnumerateArray()
            .Single(aircraft => aircraft.GetProperty("name").GetString()!.StartsWith("PX4", StringComparison.Ordinal));
        Assert.Equal(2, flownTwice.GetProperty("trends")[0].GetProperty("values").GetArrayLength());
        Assert.All(
            flights.Where(one => one.Told.GetProperty("grade").GetString() is "crash" or "upset"),
            one => Assert.Matches("motor|control", one.Label.GetProperty("cause").GetString()));
    }

    [Fact]
    public async Task A_file_that_cannot_be_read_is_one_line_and_names_stay_text()
    {
        Directory.CreateDirectory(_folder.PathOf("day 2"));
        File.Copy(flight.Log, _folder.PathOf("day 2/<b>.CSV"));
        _folder.Write("torn.bin", "not a log");
        _folder.Write("notes.txt", "not looked at");

        var run = await Reliab.RunAsync("review", _folder.Root, "--report", _folder.PathOf("fleet.html"));

        Assert.Equal((0, ""), (run.ExitCode, run.Error));
        Assert.Matches(
            @"clean .*<b>\.CSV +Nothing found in flight\n\nNot read\n  \S*torn\.bin: not a flight log.*\n$", run.Output);
        Assert.Contains("<b>.CSV", XDocument.Load(_folder.PathOf("fleet.html")).Root!.Value);
    }

    [Fact]
    public async Task A_folder_without_a_log_is_bad_input()
    {
        var run = await Reliab.RunAsync("review", _folder.Root);

        Assert.Equal((2, ""), (run.ExitCode, run.Output));
        Assert.Matches("^error: .*there is no flight log in .*\n$", run.Error);
    }
}
