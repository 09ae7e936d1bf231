using System.Globalization;
using ReliabOnboard.FlightLogs;
using ReliabOnboard.FlightLogs.Mcap;
using ReliabOnboard.FlightLogs.Reading;
using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Policy;
using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Monitoring.State;
using ReliabOnboard.Service.Recording;

namespace ReliabOnboard.Service.Tests.Stored;

/// <summary>A recording by release 0.2.0 opens whole. The README beside it says what went into it.</summary>
public sealed class StoredRecordingTests : IDisposable
{
    private static readonly string Recording = Repository.PathOf("tests/stored/0.2.0/recording.mcap");

    private readonly FlightLog _log = FlightLog.Open(Recording, warn: Assert.Fail);

    public void Dispose() => _log.Dispose();

    [Fact]
    public void Every_value_of_every_sample_is_there()
    {
        var fed = File.ReadLines(Repository.PathOf("tests/stored/0.2.0/recording-samples.csv")).Skip(1);

        var read =
            from input in _log.ReadInputs()
            where input.IsSample
            from cell in CellsOf(input.Sample)
            where !double.IsNaN(cell.Value)
            group cell.Value by $"{input.Sample.Source},{cell.Channel}" into values
            select string.Create(CultureInfo.InvariantCulture, $"{values.Key},{values.Count()},{values.Sum():R}");

        Assert.Equal(fed.Order(), read.Order());
    }

    [Fact]
    public void The_ticks_and_every_kind_of_control_input_are_there()
    {
        var inputs = _log.ReadInputs().ToList();
        var controls = inputs.Select(input => input.Control).OfType<ControlInput>().ToList();

        Assert.Equal([0.25, 1.25, 2.25, 3.25, 4.25, 5.25], inputs.Where(input => input.IsTick).Select(tick => tick.TimeS));
        Assert.Equal(
            Enumerable.Range(0, 6).Select(second => new AutopilotReport(second + 0.5, "RTL", FallbackAction.Return, false, 30.5)),
            controls.OfType<AutopilotReport>());
        Assert.Equal(
            [new(2.75, FallbackAction.Isolate, "baro0", Outcome.Refused, "BARO_PRIMARY is read-only")],
            controls.OfType<OrderAnswer>());
        StoredFlight.AssertIsKept(
            controls.OfType<LatchesRestored>().Single().Latches, controls.OfType<FlightRestored>().Single());
    }

    [Fact]
    public void The_configuration_and_the_model_are_there()
    {
        // The log hears only that a later release may give other events.
        var config = RecordedConfig.Read(_log.Recording!, Recording, log: _ => { });

        var monitor = config.Monitor;
        Assert.Equal(("0.2.0", FallbackMode.Active), (_log.Recording!.Release, _log.Recording.Fallbacks));
        Assert.Equal(("scout", 480, 90), ($"{config.Vehicle}", monitor.Flight.DurationS, monitor.Flight.TimeToLandS));
        Assert.Equal(
            [(FallbackAction.Isolate, "baro0"), (FallbackAction.Return, "gnss1")],
            monitor.Rules!.Select(rule => (rule.Action, rule.Only.Single())));
        Assert.Equal(2.5e-3, monitor.Model.Whole.Parameters.Single(parameter => parameter.Name == "gnss_rate").Value);
        Assert.Equal(7, monitor.Model.Whole.Hazards.Count);
    }

    [Fact]
    public void The_events_are_there_as_that_release_gave_them() => Assert.Equal(
        [new("/events/fallback", 1), new("/events/health", 31), new("/events/risk", 9), new("/events/summary", 1)],
        TopicOfEachMessage().Where(topic => topic.StartsWith("/events/", StringComparison.Ordinal))
            .Order().CountBy(topic => topic));

    private static IEnumerable<(string Channel, double Value)> CellsOf(Sample sample) =>
        sample.Channels.Select((name, channel) => (name, sample[channel])).Append(("t", sample.TimeS));

    // A replay passes over the events, which are there for viewers.
    private static List<string> TopicOfEachMessage()
    {
        using var file = LogFile.Open(Recording);
        using var chunks = new McapChunks();
        var (topics, messages) = (new Dictionary<int, string>(), new List<string>());
        foreach (var record in McapFormat.Records(file, McapFormat.Magic.Length))
        {
            if (record.Opcode == Opcode.Channel)
            {
                var channel = new RecordFields(record.ReadBody(file));
                var (id, _, topic) = (channel.UInt16(), channel.UInt16(), channel.Text());
                topics[id] = topic;
            }
            else if (record.Opcode == Opcode.Chunk)
            {
                for (var chunk = new RecordFields(chunks.Unpack(file, record).Span); !chunk.Rest.IsEmpty;)
                {
                    messages.Add(topics[chunk.Record(out _).UInt16()]);
                }
            }
        }

        return messages;
    }
}
