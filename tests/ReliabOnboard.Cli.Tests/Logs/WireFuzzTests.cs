using System.Text;
using ReliabOnboard.Devices.Nmea;
using ReliabOnboard.Devices.Receivers;
using ReliabOnboard.Devices.Tests.Support;
using ReliabOnboard.FlightLogs;
using ReliabOnboard.FlightLogs.Recording;
using ReliabOnboard.FlightLogs.Tests.Builders;
using ReliabOnboard.InputFiles;
using ReliabOnboard.Mavlink.Framing;
using ReliabOnboard.Mavlink.Link;
using ReliabOnboard.Mavlink.Messages;
using ReliabOnboard.Mavlink.Streams;
using ReliabOnboard.Monitoring;
using ReliabOnboard.Monitoring.Policy;
using ReliabOnboard.Monitoring.Samples;

namespace ReliabOnboard.Cli.Tests.Logs;

/// <summary>What a flight takes in, from the bytes on into the monitor.</summary>
public sealed class WireFuzzTests : IDisposable
{
    private static readonly string Sentences = string.Concat(Enumerable.Range(123_500, 30).Select(time => $"""
        GPRMC,{time},A,4807.038,N,01131.000,E,022.4,084.4,230394,003.1,W
        GPGST,{time},1.8,,,,0.3,0.4,0.9
        GPGGA,{time},4807.038,N,01131.000,E,1,08,0.9,545.4,M,46.9,M,,

        """));

    private const string Report =
        """{"class":"TPV","mode":3,"lat":47.5,"lon":-8.25,"altMSL":420,"alt":3,"speed":4,"track":90,"uSat":9,"hdop":1}""";

    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void No_MAVLink_message_breaks_the_link_or_the_monitor()
    {
        var mutator = LogMutator.OfHover(LogFormat.Tlog);
        new Fuzz("live-MAVLink", cases: 30).Run(
            random => random.Mutate([.. mutator.MutateRecords(random).SelectMany(record => record[TlogBuilder.StampLength..])]),
            bytes =>
            {
                var (monitor, buffer, nowS) = (new WatchedMonitor(_folder), new FrameBuffer(), 0.0);
                var listener = new LinkListener(
                    sample => monitor.Feed(new(sample)), control => monitor.Feed(MonitorInput.Of(control)), _ => { });
                var firmware = bytes.Length % 2 == 0 ? Firmware.ArduPilot : Firmware.Px4;
                var autopilot = new Autopilot(new(1, 1), firmware, new LinkBudget(1e5, false), _ => { }, listener);
                foreach (var read in bytes.Chunk(97))
                {
                    read.AsSpan().CopyTo(buffer.Room);
                    buffer.Added(read.Length);
                    for (nowS += 0.03; buffer.TryTake(out var frame);)
                    {
                        autopilot.Hear(nowS, frame);
                    }

                    autopilot.Tend(nowS);
                }

                monitor.Finish();
            });
    }

    [Fact]
    public void No_NMEA_sentence_gives_a_fix_off_the_globe_or_breaks_the_monitor() => new Fuzz("NMEA", cases: 100).Run(
        random =>
        {
            var stream = Encoding.Latin1.GetBytes(string.Concat(LogMutator.MutateLines(random, Sentences).Split('\n')
                .Select(body => $"${body}*{(byte)body.Aggregate(0, (sum, letter) => sum ^ letter):X2}\r\n")));
            return random.OneIn(3) ? random.Mutate(stream) : stream;
        },
        bytes =>
        {
            var (monitor, nowS) = (new WatchedMonitor(_folder), 0.0);
            new NmeaReceiver(reading =>
            {
                Assert.True(!reading.HasFix || (Math.Abs(reading.LatitudeDeg) <= 90 && Math.Abs(reading.LongitudeDeg) <= 180));
                Assert.False(reading.GroundSpeedMps > 1000);
                monitor.Feed(new(Sample.Gnss(nowS += 0.2, 0, reading)));
            }).Push(bytes);
            monitor.Finish();
        });

    // Payloads are spoilt ahead of their checksums too, or the framer would turn nearly every case away.
    [Theory]
    [InlineData("UBX")]
    [InlineData("gpsd")]
    public void Nor_does_any_UBX_message_or_report_of_gpsd(string name) => new Fuzz(name, cases: 100).Run(
        random =>
        {
            (ushort Message, byte[] Payload)[] messages =
            [
                (0x0107, UbxMessages.PositionPayload()), (0x0104, new byte[18]), (0x0103, new byte[16]), (0x0A09, new byte[60]),
                (0x0A38, [0, 2, .. new byte[50]]), (0x2709, [1, .. new byte[11]]), (0x2709, [2, 0, 0, 0]),
            ];
            var frames = Enumerable.Repeat(messages, 10).SelectMany(epoch => epoch)
                .Select(each => UbxMessages.Frame(each.Message, random.OneIn(2) ? random.Mutate(each.Payload) : each.Payload));
            byte[] stream = name == "UBX"
                ? [.. frames.SelectMany(frame => frame)]
                : Encoding.UTF8.GetBytes(string.Concat(frames.Select(frame =>
                    $"{Convert.ToHexStringLower(frame)}\r\n"
                    + $"{random.MutateJson(Report, "SKY", "GST", "TPV").ReplaceLineEndings("")}\r\n")));
            return random.OneIn(3) ? random.Mutate(stream) : stream;
        },
        bytes =>
        {
            var (monitor, nowS) = (new WatchedMonitor(_folder), 0.0);
            Receiver receiver = name == "UBX" ? new PortReceiver(Accept) : new GpsdReceiver(Accept);
            foreach (var read in bytes.Chunk(97))
            {
                // gpsd's refusals, and a second receiver, end the connection.
                Assert.True(Record.Exception(() => receiver.Push(read)) is null or IOException);
            }

            monitor.Finish();

            void Accept(GnssReading reading)
            {
                Assert.True(!reading.HasFix || (Math.Abs(reading.LatitudeDeg) <= 90 && Math.Abs(reading.LongitudeDeg) <= 180));
                Assert.False(reading.GroundSpeedMps > 1000);
                monitor.Feed(new(Sample.Gnss(nowS += 0.2, 0, reading)));
            }
        });

    [Fact]
    public void No_checkpoint_breaks_the_restart()
    {
        var saved = File.ReadAllText(Repository.PathOf("tests/ReliabOnboard.FlightLogs.Tests/Recording/format-1.json"));
        string Make(Random random) => random.OneIn(3)
            ? random.Mutate(saved)
            : random.MutateJson(saved, "parachute", "isolate", "land", "refused", "bus7", "lane0", "link7", "vehicle", "9:x 0:");

        new Fuzz("checkpoint", cases: 100).Run(Make, text =>
        {
            var warned = false;
            var checkpoint = Checkpoint.Read(_folder.Write("flight.json", text), _ => warned = true);
            Assert.Equal(warned, checkpoint is null);
            var (_, _, latches, flight) = checkpoint ?? throw new InputException(default, "ignored");
            var monitor = new WatchedMonitor(_folder);
            MonitorInput[] first = latches is null ? [] : [MonitorInput.Of(new LatchesRestored(1, latches))];
            var airborne = new MonitorInput(Sample.Vehicle(1, armed: true, airborne: true));
            Array.ForEach([.. first, airborne, MonitorInput.Of(flight with { TimeS = 1 }), MonitorInput.Tick(4)], monitor.Feed);
            monitor.Finish();
        });
    }
}
