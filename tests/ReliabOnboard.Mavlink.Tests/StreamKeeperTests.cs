using ReliabOnboard.Mavlink.Framing;
using ReliabOnboard.Mavlink.Messages;
using ReliabOnboard.Mavlink.Streams;

namespace ReliabOnboard.Mavlink.Tests;

/// <summary>An autopilot's scheduler on simulated time. Like PX4's, it stretches every interval when its line is full.</summary>
public sealed class StreamKeeperTests
{
    private const double TickS = 0.005;

    private readonly Dictionary<MessageId, double> _hz = [];
    private readonly Dictionary<MessageId, double> _owed = [];
    private readonly List<(double TimeS, MessageId Id, double Hz)> _asked = [];
    private readonly List<string> _log = [];
    private readonly Dictionary<MessageId, byte[]> _frames =
        StreamPlan.For(Firmware.ArduPilot, new(double.PositiveInfinity, false)).ToDictionary(stream => stream.Id, FrameOf);

    private double _lineBytesPerS = double.PositiveInfinity;
    private bool _isArmed = true;

    private double BytesPerS => _hz.Sum(stream => stream.Value * _frames[stream.Key].Length);

    [Fact]
    public void A_stream_that_another_program_has_made_faster_is_never_slowed()
    {
        _hz[MessageId.GlobalPositionInt] = 50;

        Fly(120);

        Assert.Equal(50, _hz[MessageId.GlobalPositionInt]);
        Assert.Equal(_frames.Keys.Except([MessageId.GlobalPositionInt]).Order(), _asked.Select(request => request.Id).Order());
        Assert.Empty(_log);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(2)]
    public void A_stream_that_a_ground_station_slows_or_stops_is_asked_for_again_and_that_is_said(double hz)
    {
        Fly(40, timeS => _hz[MessageId.GpsRawInt] = timeS == 20 ? hz : _hz.GetValueOrDefault(MessageId.GpsRawInt));

        Assert.Equal(10, _hz[MessageId.GpsRawInt]);
        Assert.InRange(Assert.Single(_asked, request => request.TimeS > 10).TimeS, 20, 28.1);
        Assert.Contains("GPS_RAW_INT", Assert.Single(_log));
    }

    [Fact]
    public void A_ground_station_that_insists_meets_no_tug_of_war()
    {
        Fly(620, timeS => _hz[MessageId.GpsRawInt] = timeS >= 20 ? 2 : _hz.GetValueOrDefault(MessageId.GpsRawInt));

        Assert.InRange(_asked.Count(request => request.TimeS > 320), 3, 5);
        Assert.Single(_log);
    }

    [Fact]
    public void A_line_that_cannot_carry_the_streams_is_asked_for_less_until_it_has_room()
    {
        _lineBytesPerS = 5760;

        Fly(60);

        Assert.InRange(BytesPerS, 2500, 0.65 * 5760);
        Assert.Contains("'baud'", Assert.Single(_log));
    }

    [Theory]
    [InlineData(5760, 2)]
    [InlineData(double.PositiveInfinity, 1)]
    public void A_line_that_was_slow_at_first_is_tried_once_more_but_not_in_flight(double laterBytesPerS, int warnings)
    {
        Fly(400, timeS => (_lineBytesPerS, _isArmed) = (timeS < 20 ? 5760 : laterBytesPerS, timeS < 100));

        Assert.DoesNotContain(_asked, request => request.TimeS is > 20 and < 100);
        Assert.Equal(warnings, _log.Count);
        Assert.Equal(double.IsInfinity(laterBytesPerS), _hz[MessageId.RawImu] == 50);
        Assert.True(BytesPerS < 0.65 * laterBytesPerS);
    }

    private static byte[] FrameOf(StreamRate stream) => new FrameWriter(signing: null)
        .Write(new Outgoing(stream.Id, [.. Enumerable.Repeat((byte)1, stream.PayloadBytes)]), 1, version2: true).ToArray();

    private void Fly(double durationS, Action<double>? eachSecond = null)
    {
        var (nowS, unanswered) = (0.0, false);
        var keeper = new StreamKeeper(Firmware.ArduPilot, new(double.PositiveInfinity, false), Obey, _log.Add);
        keeper.Restart(0);
        for (var tick = 0; nowS < durationS; nowS = ++tick * TickS)
        {
            if (tick % 200 == 0)
            {
                eachSecond?.Invoke(tick / 200);
            }

            var share = Math.Min(1, _lineBytesPerS / BytesPerS);
            foreach (var (id, hz) in _hz)
            {
                if ((_owed[id] = _owed.GetValueOrDefault(id) + (hz * share * TickS)) >= 1)
                {
                    _owed[id]--;
                    keeper.Hear(new Frame(_frames[id]));
                }
            }

            if (unanswered)
            {
                unanswered = false;
                keeper.Hear(new CommandAck(CommandId.SetMessageInterval, CommandResult.Accepted, 0));
            }

            keeper.Tend(nowS, _isArmed);
        }

        void Obey(Command command, int attempt)
        {
            _asked.Add((nowS, (MessageId)command.Parameters[0], 1e6 / command.Parameters[1]));
            (_hz[_asked[^1].Id], unanswered) = (_asked[^1].Hz, true);
        }
    }
}
