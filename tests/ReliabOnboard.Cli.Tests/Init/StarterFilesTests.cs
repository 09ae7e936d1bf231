using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.RegularExpressions;
using ReliabOnboard.Cli.Init;
using ReliabOnboard.Cli.Tests.EditorSchemas;
using ReliabOnboard.FlightLogs;
using ReliabOnboard.Mavlink.Link;
using ReliabOnboard.Mavlink.Transports;
using ReliabOnboard.Monitoring;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.Policy;
using ReliabOnboard.Monitoring.Risk;
using ReliabOnboard.Reliability.Exchange;
using ReliabOnboard.Reliability.Models;
using ReliabOnboard.Service.Configuration;

namespace ReliabOnboard.Cli.Tests.Init;

public sealed class StarterFilesTests : IDisposable
{
    private static readonly string Flights = SharedData.PathOf("flights");
    private static readonly JsonSerializerOptions AnyNumber =
        new() { NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals, Converters = { new ByName() } };

    private readonly TemporaryFolder _folder = new();

    public static TheoryData<string> Logs => !Directory.Exists(Flights) ? [] :
    [
        .. Directory.GetFiles($"{Flights}/real").Concat(Directory.GetFiles($"{Flights}/simulated", "*.tlog"))
            .Select(path => Path.GetRelativePath(Flights, path)),
    ];

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Whatever_the_aircraft_lacks_the_model_is_the_one_that_the_monitor_would_fly()
    {
        string[] parts = ["gyro0 gyro1", "accel0", "mag0", "baro0", "gnss0", "battery0 battery1", "lane0 lane1 lane2 filter"];
        for (var chosen = 0; chosen < 1 << parts.Length; chosen++)
        {
            var seen = Seen(string.Join(' ', parts.Where((_, index) => (chosen >> index & 1) == 1)));
            var flown = ModelSource.Flight.FitTo(seen.Units.Select(unit => unit.Id).ToHashSet());
            var written = ModelFile.Parse(StarterModel.Write(seen), "model.yaml");

            Assert.Equal(Describe(flown), Describe(written));
            Assert.All(
                written.Parameters.Select(parameter => parameter.Name.Split('_')[0]),
                part => Assert.Contains(written.Variables, variable => variable.Name.StartsWith(part, StringComparison.Ordinal)));
        }

        // The hazards' truth tables, in as many states as it takes to fail any three variables.
        static IEnumerable<string> Describe(Model model)
        {
            var variables = Enumerable.Range(0, model.Variables.Count).ToList();
            var states = variables
                .SelectMany(a => variables[a..].SelectMany(b => variables[b..].Select(c => new[] { a, b, c })))
                .Select(failed => model.InitialState().Select((value, at) => failed.Contains(at) ? 0 : value).ToArray()).ToList();
            return model.Variables.Select(variable => variable.Name).Concat(model.Hazards.Select(hazard =>
                $"{hazard.Name} {hazard.Severity} {string.Concat(states.Select(state => hazard.When.HoldsIn(state) ? 1 : 0))}"));
        }
    }

    [Fact]
    public void Every_option_that_is_offered_as_a_comment_is_valid_and_the_rules_are_the_default_ones()
    {
        var seen = Seen("gyro0 accel0 baro0 gnss0");
        var text = Regex.Replace(StarterConfig.Write(seen), "^( *)# (?= *[a-z_]+:( |$)| +- )", "$1", RegexOptions.Multiline);

        var config = Load(seen, text);

        Assert.True(config is { Flight.Address: not null, Mqtt.Broker: not null, Monitor.Flight.DurationS: 900 });
        Assert.Equal(JsonSerializer.Serialize(Rule.ActiveDefaults), JsonSerializer.Serialize(config.Monitor.Rules));
        EditorSchema.Aircraft.AssertAccepts(text);
    }

    [Theory]
    [InlineData("tcp:[::1]:5760")]
    [InlineData("serial:by-id/usb #1: \"a\" \\b 'c' é😀\u2028 :57600")]
    public void A_links_address_reads_back_as_it_was(string url)
    {
        var seen = Seen("gyro0") with { Link = new LinkOptions(LinkAddress.Parse(url, default)) { System = 7 } };

        var flight = Load(seen, StarterConfig.Write(seen)).Flight;

        Assert.Equal((seen.Link.Address, seen.Link.System), (flight.Address, flight.System));
    }

    [SharedTheory]
    [MemberData(nameof(Logs))]
    public void A_real_flight_gives_the_same_events_and_risk_with_its_files_as_without(string name)
    {
        using var log = FlightLog.Open(Path.Combine(Flights, name), warn: _ => { });
        var (samples, survey) = (log.ReadSamples().ToList(), new Survey());
        samples.ForEach(sample => survey.Accept(new(sample)));
        var seen = survey.Finish(name);

        Assert.Equal(Replay(new MonitorOptions()), Replay(Load(seen, StarterConfig.Write(seen)).Monitor));

        List<string> Replay(MonitorOptions options)
        {
            List<string> events = [];
            var monitor =
                new HealthMonitor(options, happening => events.Add(JsonSerializer.Serialize<object>(happening, AnyNumber)));
            samples.ForEach(sample => monitor.Accept(sample));
            monitor.Finish();
            return events;
        }
    }

    private static Sighting Seen(string units) => new(
        "in a test",
        [
            .. units.Split(' ', StringSplitOptions.RemoveEmptyEntries)
                .Select(name => ComponentId.TryParse(name, out var id) ? id : throw new FormatException(name))
                .Select(id => new SeenUnit(id, Hz: 50, Trouble: null)),
        ],
        LongestFlightS: 0);

    private AircraftConfig Load(Sighting seen, string configuration)
    {
        _folder.Write(StarterModel.FileName, StarterModel.Write(seen));
        return AircraftConfig.Load(_folder.Write(StarterConfig.FileName, configuration));
    }

    private sealed class ByName : JsonConverter<ComponentId>
    {
        public override ComponentId Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            throw new NotSupportedException();

        public override void Write(Utf8JsonWriter writer, ComponentId value, JsonSerializerOptions options) =>
            writer.WriteStringValue($"{value}");
    }
}
