using System.Text.Json;
using Microsoft.Extensions.Time.Testing;
using ReliabOnboard.Telemetry.Publishing;
using ReliabOnboard.Telemetry.Storage;

namespace ReliabOnboard.Telemetry.Tests;

/// <summary>The schedule on simulated time, in front of a radio that carries 1,000 bytes a second and queues the rest.</summary>
public sealed class ThinScheduleTests
{
    // Towards the broker: IPv4 and TCP, a TLS record, and MQTT's own framing.
    private const int HeaderBytes = 52 + 22 + 8;

    private readonly FakeTimeProvider _time = new();
    private readonly Mailbox _mailbox;
    private readonly ThinSchedule _schedule;
    private readonly List<(double AtS, double TookS, JsonElement Message)> _arrived = [];
    private double _radioFreeS;

    public ThinScheduleTests()
    {
        _mailbox = new Mailbox(new Topics(Make.Vehicle()), LinkProfile.Thin, new Outbox(1000), _time, Assert.Fail);
        _schedule = new ThinSchedule(_mailbox, LinkProfile.Thin.BytesPerSecond, _time);
    }

    [Theory]
    [InlineData(40.0)]
    [InlineData(40.6)]
    [InlineData(41.2)]
    [InlineData(41.8)]
    [InlineData(42.4)]
    public void Through_a_burst_of_events_risks_keep_coming_and_the_landing_waits_little(double faultS)
    {
        Fly(90, faultS, eventsBefore: 4);

        var events = Of("health", "fallback");
        var linkNeedsS = events.TakeLast(5).Sum(arrival => arrival.TookS);
        Assert.Equal(Enumerable.Range(1, 29), events.Select(arrival => arrival.Message.GetProperty("seq").GetInt32()));
        Assert.InRange(events[^1].AtS - faultS, linkNeedsS - 0.01, linkNeedsS + 2);
        Assert.All(Gaps(Of("risk")), gapS => Assert.InRange(gapS, 0, 3));
    }

    [Fact]
    public void A_landing_behind_a_long_backlog_comes_in_the_state()
    {
        Fly(150, faultS: 30, eventsBefore: 60);

        var carrier = Of("state").First(arrival => arrival.Message.TryGetProperty("manoeuvre", out _));
        Assert.InRange(carrier.AtS - 30, 0, carrier.TookS + 2);
        Assert.All(Gaps(Of("risk")), gapS => Assert.InRange(gapS, 0, 3));
    }

    [Fact]
    public void The_state_is_repeated_for_those_who_get_nothing_retained()
    {
        Fly(130, faultS: 1000, eventsBefore: 0);

        Assert.InRange(Of("state").Count, 4, 5);
    }

    private static IEnumerable<double> Gaps(List<(double AtS, double TookS, JsonElement Message)> arrivals) =>
        arrivals.Zip(arrivals.Skip(1), (earlier, later) => later.AtS - earlier.AtS);

    private List<(double AtS, double TookS, JsonElement Message)> Of(params string[] types) =>
        _arrived.FindAll(arrival => types.Contains(arrival.Message.GetProperty("type").GetString()));

    private void Fly(int seconds, double faultS, int eventsBefore)
    {
        const int StepsPerSecond = 100;
        PostHealth(0, count: 24);
        for (var step = 0; step < seconds * StepsPerSecond; step++)
        {
            var nowS = (double)step / StepsPerSecond;
            var isFault = step == (int)Math.Round(faultS * StepsPerSecond);
            if (isFault)
            {
                PostHealth(nowS, eventsBefore);
                _mailbox.Post(Make.Landing(nowS));
            }

            if (isFault || step % StepsPerSecond == 0)
            {
                // Twelve hazards make it 1.2 kB, as a quadcopter's is with its motors and position.
                var risk = Make.Risk(nowS);
                _mailbox.Post(risk with { Hazards = [.. Enumerable.Repeat(risk.Hazards[0], 12)] });
            }

            while (_schedule.Next(out _) is { } outgoing)
            {
                var tookS = (outgoing.Bytes + HeaderBytes) / 1000.0;
                _radioFreeS = Math.Max(_radioFreeS, nowS) + tookS;
                _arrived.Add((_radioFreeS, tookS, JsonElement.Parse(outgoing.Message.Payload.FirstSpan)));
            }

            _time.Advance(TimeSpan.FromSeconds(1.0 / StepsPerSecond));
        }
    }

    private void PostHealth(double timeS, int count)
    {
        for (var index = 0; index < count; index++)
        {
            _mailbox.Post(Make.Health(timeS, unit: index % 4));
        }
    }
}
