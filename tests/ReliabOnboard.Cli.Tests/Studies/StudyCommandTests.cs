using System.Text.Json;
using System.Xml.Linq;

namespace ReliabOnboard.Cli.Tests.Studies;

public sealed class StudyCommandTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task Redundancy_finds_the_published_set_for_a_list()
    {
        var result = await JsonAsync("redundancy 0.85 0.75 0.95 0.95 0.75 --budget 5 --target 0.9");

        Assert.Equal(0.855, result.GetProperty("best_set").GetProperty("reliability").GetDouble(), 0.0005);
        Assert.Equal(Math.Pow(0.9, 0.2), result.GetProperty("target").GetProperty("element").GetDouble(), 1e-12);
    }

    [Fact]
    public async Task Redundancy_in_a_model_weighs_cost_against_gain()
    {
        var model = _folder.Write(
            "m.yaml", "parts: {a: {rate: 0.01}, b: {rate: 0.03}}\nhazards: {down: {when: a == 0 or b == 0}}\n"
            + "safety_case: {items: {a: {cost: 10}, b: {cost: 10}}}");

        var result = await JsonAsync($"redundancy {model} --time 1h --budget 20 --cost b=30");

        Assert.Equal("b", result.GetProperty("next_spare")[0].GetProperty("name").GetString());
        Assert.Equal("""[{"name":"a","count":2}]""", result.GetProperty("best_set").GetProperty("spares").ToString());
        var expected = 1 - Math.Exp(-0.03) * (1 - Math.Pow(1 - Math.Exp(-0.01), 3));
        Assert.Equal(expected, result.GetProperty("best_set").GetProperty("failure").GetDouble(), 1e-12);
    }

    [Fact]
    public async Task Availability_takes_alpha_and_beta_from_a_campaign()
    {
        var campaign = await Reliab.RunAsync(
            "campaign", "--fault", "baro bias 1Pa 500Pa", "--trials", "1", "--within", "3s", "--healthy", "10min", "--json");
        var study = _folder.Write("s.yaml", "flight: 6min\nunits: {air_data: {rate: 1e-4, sensor: baro}}");

        var unit = (await JsonAsync($"availability {study} --campaign {_folder.Write("c.json", campaign.Output)}"))
            .GetProperty("units")[0];

        // One fault of the two is too small to see. With no alarm in h hours, the 97.5 % bound on their rate is 3.689 / h.
        var hours = campaign.JsonLines()[0].GetProperty("simulator").GetProperty("unfaulted").GetProperty("flight_hours")
            .GetDouble();
        Assert.Equal(0.5, unit.GetProperty("beta").GetDouble());
        Assert.Equal(1 - Math.Exp(-3.689 / hours / 10), unit.GetProperty("alpha").GetDouble(), 1e-3);
    }

    [Fact]
    public async Task Channel_says_how_many_are_needed()
    {
        var result = await Reliab.RunAsync("channel --requests 40 --service 60 --failure 5 --repair 6".Split(' '));

        // Q = 60 · 6 / (65 · 7 + 40 · 11).
        Assert.Matches(@"\n  1 +0\.40223 +yes", result.Output);
        Assert.Matches(@"needed for Q of 0\.7 +3", result.Output);
    }

    [Fact]
    public async Task Sweep_writes_the_published_grid_with_its_fit_and_drawings()
    {
        var result = await JsonAsync(
            $"sweep channel --vary repair=2:12:2 --vary service=40:160:20 --vary requests/failure=10/1,20/1,20/5,40/5 --out {_folder.Root}");

        Assert.Equal(0.93293, result.GetProperty("linear").GetProperty("r_squared").GetDouble(), 1e-5);
        Assert.Equal(12, result.GetProperty("extremes")[0].GetProperty("repair").GetDouble());
        var csv = await File.ReadAllLinesAsync(_folder.PathOf("sweep.csv"));
        Assert.Equal(("repair,service,requests,failure,q", 169), (csv[0], csv.Length));
        Assert.All(
            ["plot.svg", "nomogram.svg"], name => Assert.Contains("service", XDocument.Load(_folder.PathOf(name)).Root!.Value));
    }

    [Theory]
    [InlineData("r=0.001,0.1 --set n=1", "r", 0.0051293294)] // −ln(0.95) / 10
    [InlineData("time=1,100 --set n=1", "time", 2.5646647)] // −ln(0.95) / 0.02
    [InlineData("n=1:3:1", "n", 2)]
    public async Task Sweep_finds_the_value_at_which_a_hazard_reaches_a_target(string vary, string name, double expected)
    {
        var model = _folder.Write(
            "m.yaml", "parameters: {r: 0.02, n: 1}\nparts: {a: {rate: r, copies: n}}\nhazards: {down: {when: working(a) == 0}}");

        var result = await JsonAsync($"sweep {model} --time 10h --target 0.05 --vary {vary}");

        Assert.Equal(expected, result.GetProperty("target")[0].GetProperty(name).GetDouble(), 1e-6 * expected);
    }

    [Fact]
    public async Task Learnt_rates_count_a_repeated_flight_once_and_are_accepted_by_the_model_and_the_service()
    {
        var rows = Enumerable.Range(0, 1801)
            .Select(i => $"{i / 10.0},1,1,{100_000 + i * 7 % 11},{(i < 900 ? 100_020 + i * 5 % 13 : double.NaN)}");
        var text = $"time,vehicle.armed,vehicle.airborne,baro0.pressure,baro1.pressure\n{string.Join('\n', rows)}\n";
        var (log, copy, rates) = (_folder.Write("a.csv", text), _folder.Write("b.csv", text), _folder.PathOf("rates.yaml"));

        var result = await JsonAsync($"learn {log} {copy} --out {rates}");

        var rate = Assert.Single(result.GetProperty("rates").EnumerateArray());
        Assert.Equal((1, 1), (result.GetProperty("flights").GetInt32(), rate.GetProperty("failures").GetInt32()));
        Assert.Equal(270.0 / 3600, rate.GetProperty("unit_hours").GetDouble(), 0.0005);
        var oneBaroFails = 1 - Math.Exp(-rate.GetProperty("mean").GetDouble() / 4);
        var analysis = await JsonAsync($"analyze config/models/flight.yaml --time 15min --parameters {rates} --set baro_count=1");
        Assert.Equal(oneBaroFails, AltitudeLost(analysis), 1e-3 * oneBaroFails);
        var config = _folder.Write("aircraft.yaml", "parameters: rates.yaml\nignore: [baro1]");
        var replay = await Reliab.RunAsync("replay", log, "--config", config, "--json");
        Assert.Equal(oneBaroFails, AltitudeLost(replay.JsonLines().First(line => line.TryGetProperty("hazards", out _))),
            1e-3 * oneBaroFails);

        Assert.Contains("not overwritten", (await Reliab.RunAsync("learn", log, "--out", copy)).Error);
        Assert.Equal(text, await File.ReadAllTextAsync(copy));
    }

    [Theory]
    [InlineData("redundancy 0.9 1.2", "reliability of e2: 1.2 is above the greatest allowed value, 1")]
    [InlineData("redundancy 0.9 0.8 --time 1h", "--time: this is for a model")]
    [InlineData("channel --requests 1 --service 2 --failure 1", "--repair: the repair rate is missing")]
    [InlineData("sweep channel --vary servce=1,2", "unknown parameter 'servce'; did you mean 'service'?")]
    [InlineData("sweep redundancy --vary element=0:1:1e-9", "--vary: the grid has more than 100,000 points")]
    [InlineData("availability config/studies/avionics.yaml --campaign LICENSE", "LICENSE:1: not the output of")]
    public async Task Bad_input_exits_2_with_the_place_and_the_cause(string command, string message)
    {
        var result = await Reliab.RunAsync(command.Split(' '));

        Assert.Equal((2, ""), (result.ExitCode, result.Output));
        Assert.Contains(message, result.Error);
    }

    private static double AltitudeLost(JsonElement result) => result.GetProperty("hazards").EnumerateArray()
        .Single(hazard => hazard.GetProperty("name").GetString() == "altitude_lost").GetProperty("probability").GetDouble();

    private static async Task<JsonElement> JsonAsync(string command)
    {
        var result = await Reliab.RunAsync([.. command.Split(' '), "--json"]);
        Assert.True(result.ExitCode == 0, result.Error);
        return Assert.Single(result.JsonLines());
    }
}
