using System.Text;
using ReliabOnboard.FlightLogs.Recording;
using ReliabOnboard.InputFiles;
using ReliabOnboard.Monitoring;
using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Geometry;
using ReliabOnboard.Monitoring.Policy;
using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Monitoring.State;
using ReliabOnboard.Monitoring.Units;

namespace ReliabOnboard.FlightLogs.Tests.Recording;

/// <summary>The files of format 1 beside this test must open in every release. They are never written again.</summary>
public sealed class FormatTests : IDisposable
{
    private static readonly string FormatOne = Repository.PathOf("tests/ReliabOnboard.FlightLogs.Tests/Recording/format-1");
    private static readonly Latches Latches = new(FallbackAction.Return, TakenOver: true, ParachuteOut: false, "0:gnss0");

    private static readonly FlightRestored Flight =
        new(0.5, 61.5, [new("gnss0", "no fix", true), new("gnss1", null, false)],
            new(FallbackAction.Return, FallbackStatus.Sent, "why"));

    private static readonly MonitorInput[] EveryKind =
    [
        new(new Sample { TimeS = 0.1 + 0.2 }, IsTick: true),
        Of(new LatchesRestored(0.5, Latches)),
        new(Sample.Vehicle(0.5, armed: true, airborne: null)),
        Of(Flight),
        new(Sample.Gyro(0.4, 2, new Vec3(double.NegativeInfinity, double.Epsilon, double.NaN))),
        new(Sample.Accel(1, 0, new Vec3(double.PositiveInfinity, double.MaxValue, -9.80665 / 3))),
        new(Sample.Gnss(1, 1, new GnssReading(47.123456789012345, 8, 500, new Vec3(1, 2, 3), 3, 12))),
        new(Sample.Baro(1, 0, 101325, 20)),
        Of(new AutopilotReport(2, "RTL", FallbackAction.Return, InFailsafe: false, HeightM: null)),
        Of(new OrderAnswer(3, FallbackAction.Isolate, "baro0", Outcome.Busy, "later")),
    ];

    // The stored file of format 1 has none of these.
    private static readonly MonitorInput[] LaterKinds =
    [
        Of(new OwnerSettings(4) { Unused = "mag2 baro1", SelfChosen = "mag", HasOtherHeight = true, Notes = "One.\nTwo." }),
    ];

    private readonly Recordings _recordings = new();

    public void Dispose() => _recordings.Dispose();

    [Fact]
    public void Every_kind_of_input_comes_back_exactly_and_in_its_order()
    {
        MonitorInput[] inputs = [.. EveryKind, .. LaterKinds];
        _recordings.Record(inputs);

        AssertSame(inputs, _recordings.Read(Assert.Single(_recordings.Files)));

        // The autopilot's texts come only from its own logs.
        Assert.Equal(
            typeof(ControlInput).Assembly.GetTypes().Where(type => type.IsSubclassOf(typeof(ControlInput))).ToHashSet(),
            inputs.Select(input => input.Control?.GetType()).OfType<Type>().Append(typeof(AutopilotMessage)).ToHashSet());
    }

    [Fact]
    public void A_recording_of_format_1_opens()
    {
        AssertSame(EveryKind, _recordings.Read($"{FormatOne}.mcap"));

        using var log = FlightLog.Open($"{FormatOne}.mcap", Assert.Fail);
        Assert.Equal(Recordings.Header with { RunId = log.Recording!.RunId, Release = "0.1.0" }, log.Recording);
    }

    [Fact]
    public void A_checkpoint_of_format_1_opens()
    {
        var saved = Checkpoint.Read($"{FormatOne}.json", Assert.Fail);

        Assert.Equivalent(new Checkpoint(1, 120.5, Latches, Flight), saved, strict: true);
    }

    [Theory]
    [InlineData("")]
    [InlineData("{\"format\":1}")]
    [InlineData("""
        {"format":2,"autopilot_uptime_s":1,"latches":null,"flight":{"time_s":1,"flown_s":1,"components":[],"manoeuvre":null}}
        """)]
    public void A_damaged_or_later_checkpoint_is_ignored_with_a_warning(string text)
    {
        Assert.Null(Checkpoint.Read(_recordings.Folder.Write("flight.json", text), _recordings.Warnings.Add));
        Assert.Contains("flight.json: ignored", Assert.Single(_recordings.Warnings));
    }

    [Theory]
    [InlineData("format\u0001\0\0\01", "format\u0001\0\0\02", "needs a later release")]
    [InlineData("reliab", "rosbag", "not a recording of ours")]
    public void A_file_that_cannot_be_understood_is_refused(string original, string replacement, string expected)
    {
        var bytes = Encoding.Latin1.GetString(File.ReadAllBytes($"{FormatOne}.mcap"))
            .Replace(original, replacement, StringComparison.Ordinal);
        var path = _recordings.Folder.Write("other.mcap", Encoding.Latin1.GetBytes(bytes));

        Assert.Contains(expected, Assert.Throws<InputException>(() => _recordings.Read(path)).Message);
    }

    private static MonitorInput Of(ControlInput control) => new(new Sample { TimeS = control.TimeS }, Control: control);

    private void AssertSame(MonitorInput[] written, MonitorInput[] read)
    {
        Assert.Equal(written.Select(input => (input.Sample, input.IsTick)), read.Select(input => (input.Sample, input.IsTick)));
        Assert.All(written.Zip(read), pair => Assert.Equivalent(pair.First.Control, pair.Second.Control, strict: true));
        Assert.Empty(_recordings.Warnings);
    }
}
