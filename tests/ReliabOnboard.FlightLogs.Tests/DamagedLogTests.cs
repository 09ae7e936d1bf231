using System.Text;
using ReliabOnboard.FlightLogs.Tests.Builders;
using ReliabOnboard.Reliability.Input;

namespace ReliabOnboard.FlightLogs.Tests;

public class DamagedLogTests
{
    private const int Readings = 100;

    public static TheoryData<string> AutopilotFormats => ["DataFlash", "DataFlashText", "ULog", "Tlog"];

    [Theory]
    [MemberData(nameof(AutopilotFormats))]
    [InlineData("Csv")]
    public void A_truncated_log_gives_all_but_the_cut_record(string format)
    {
        var log = ReadLog.Of(Build(format)[..^10]);

        Assert.Equal(format, log.Format.ToString());
        Assert.Equal(ReadLog.Of(Build(format)).From("baro0")[..^1], log.From("baro0"));
        Assert.Contains("truncated", Assert.Single(log.Warnings));
    }

    [Theory]
    [MemberData(nameof(AutopilotFormats))]
    public void Reading_resumes_after_a_lost_block_and_invents_nothing(string format)
    {
        var bytes = Build(format);
        var whole = ReadLog.Of(bytes).From("baro0").ToHashSet();
        for (var start = bytes.Length / 2; start < bytes.Length / 2 + 40; start++)
        {
            var log = ReadLog.Of([.. bytes[..start], .. new byte[100], .. bytes[(start + 100)..]]);

            Assert.Subset(whole, log.From("baro0").ToHashSet());
            Assert.InRange(log.From("baro0").Count, Readings - 8, Readings - 1);
            Assert.Contains("damaged", Assert.Single(log.Warnings));
        }
    }

    [Theory]
    [MemberData(nameof(AutopilotFormats))]
    public void A_long_run_of_noise_swallows_none_of_what_follows(string format)
    {
        var bytes = Build(format);
        var noise = new byte[1 << 20];
        new Random(4).NextBytes(noise);

        var log = ReadLog.Of([.. bytes[..(bytes.Length / 2)], .. noise, .. bytes[(bytes.Length / 2)..]]);

        Assert.Equal(ReadLog.Of(bytes).From("baro0")[^40..], log.From("baro0")[^40..]);
    }

    [Theory]
    [MemberData(nameof(AutopilotFormats))]
    [InlineData("Csv")]
    public void A_mutated_log_is_read_in_order_or_refused(string format)
    {
        var random = new Random(3);
        var original = Build(format);
        var readable = 0;
        for (var trial = 0; trial < 300; trial++)
        {
            ReadLog log;
            try
            {
                log = ReadLog.Of(Mutate(original, random));
            }
            catch (InputException)
            {
                continue;
            }

            readable++;
            log.AssertOrdered();
            Assert.InRange(log.Warnings.Count, 0, 1);
            Assert.Equal(log.Samples, ReadLog.Of(log.Export()).Samples);
        }

        Assert.InRange(readable, 10, 300);
    }

    [Theory]
    [InlineData("", "the file is empty")]
    [InlineData("$GPGGA,123519,4807.038,N,01131.000,E,1,08,0.9,545.4,M,46.9,M,,*47\r\n", "not a flight log")]
    [InlineData("components:\n  cpu: 1\nhazards:\n  lost: {when: cpu == 0}\n", "not a flight log")]
    [InlineData("\u0089PNG\r\n\u001A\n\0\0\0\rIHDR\0\0\0\u0001\u00FE\u00FD", "not a flight log")]
    [InlineData("ULog\u0001\u00125", "no timed samples")]
    public void Another_kind_of_file_is_refused(string content, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => ReadLog.Of(Encoding.Latin1.GetBytes(content))).Cause);

    private static byte[] Mutate(byte[] original, Random random)
    {
        var bytes = original.ToList();
        for (var edits = random.Next(1, 12); edits > 0; edits--)
        {
            // Half of the edits go to the declarations at the start.
            var at = random.Next(random.Next(2) == 0 ? 400 : bytes.Count - 40);
            switch (random.Next(4))
            {
                case 0:
                    bytes.RemoveRange(at, random.Next(40));
                    break;
                case 1:
                    bytes.InsertRange(at, original.AsSpan(random.Next(original.Length - 100), random.Next(100)));
                    break;
                default:
                    bytes[at] = (byte)random.Next(256);
                    break;
            }
        }

        return [.. bytes];
    }

    private static byte[] Build(string format)
    {
        var dataFlash = new DataFlashBuilder().Declare("BARO", "QBfcf", "TimeUS,I,Alt,Temp,Press")
            .Declare("EV", "QB", "TimeUS,Id").Add("EV", 0, 10);
        var ulog = new ULogBuilder().Declare("sensor_baro", "temperature pressure").Parameter("SENS_BOARD_ROT", 4);
        var tlog = new TlogBuilder().Heartbeat(0);
        for (var tick = 1; tick <= Readings; tick++)
        {
            dataFlash.Add("BARO", tick * 1e5, 0, 0.5, 20.5, 100_000 + tick);
            ulog.Add("sensor_baro", 0, tick / 10.0, 20.5, 100_000 + tick);
            tlog.Pressure(tick / 10.0, tick / 10.0, 1000 + tick);
        }

        return format switch
        {
            "DataFlash" => dataFlash.Binary,
            "DataFlashText" => Encoding.ASCII.GetBytes(dataFlash.Text),
            "ULog" => ulog.Bytes,
            "Tlog" => tlog.Bytes,
            _ => Encoding.ASCII.GetBytes(ReadLog.Of(ulog.Bytes).Export()),
        };
    }
}
