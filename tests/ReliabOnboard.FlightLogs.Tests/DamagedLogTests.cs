using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using ReliabOnboard.FlightLogs.Reading;
using ReliabOnboard.InputFiles;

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

    // Every byte is of a declaration, of a sample that was given or counted, or counted itself.
    [Theory]
    [InlineData("DataFlash", 3 + 8 + 1 + 4 + 2 + 4)]
    [InlineData("ULog", 5 + 8 + 2 * 8)]
    [InlineData("Tlog", 8 + 10 + 8 + 2)]
    public void The_bytes_counted_as_skipped_are_exactly_those_not_read(string format, int recordLength)
    {
        var bytes = Build(format);
        var declarations = bytes.Length - Readings * recordLength;
        for (var at = bytes.Length / 2; at < bytes.Length / 2 + recordLength; at++)
        {
            byte[] Filled(byte value, int count, int replaced) =>
                [.. bytes[..at], .. Enumerable.Repeat(value, count), .. bytes[(at + replaced)..]];

            Assert.All([Filled(0x55, 777, 0), Filled(0, 200, 200), Filled(0xFF, 64, 64), bytes[..^10]], damaged =>
            {
                var log = ReadLog.Of(damaged);

                var records = log.From("baro0").Count + Skipped(log, "sample");
                Assert.Equal(damaged.Length - declarations - records * recordLength, Skipped(log, "byte"));
                Assert.InRange(Skipped(log, "byte"), 0, Math.Max(200, damaged.Length - bytes.Length) + 3 * recordLength);
            });
        }
    }

    [Theory]
    [InlineData("DataFlash", "Press")]
    [InlineData("DataFlashText", "Press")]
    [InlineData("ULog", "pressure")]
    public void A_damaged_column_name_is_counted_and_is_no_reading_of_NaN(string format, string column)
    {
        var bytes = Build(format);
        bytes[bytes.AsSpan().IndexOf(Encoding.ASCII.GetBytes(column))] = (byte)'#';

        // The text ends up in an error if nothing else was in the log.
        ReadLog? log = null;
        var error = Record.Exception(() => log = ReadLog.Of(bytes));

        Assert.Empty(log?.From("baro0") ?? []);
        Assert.Contains($"skipped {Readings} messages that could not be read", error?.Message ?? Assert.Single(log!.Warnings));
    }

    [Fact]
    public void A_text_log_counts_its_damaged_lines()
    {
        var lines = Encoding.ASCII.GetString(Build("DataFlashText")).Split('\n');
        lines[20] = lines[20][..9];
        lines[40] += "\nno record\nnor this";
        lines[60] = lines[60].Replace("20.5", "2#.5");

        var log = ReadLog.Of(string.Join('\n', lines));

        Assert.Equal((Readings - 2, 4), (log.From("baro0").Count, Skipped(log, "line")));
    }

    [Fact]
    public void A_tlog_that_lost_its_head_counts_the_torn_record()
    {
        const int RecordLength = 28;
        var log = ReadLog.Of(Build("Tlog")[^(60 * RecordLength + 11)..]);

        Assert.Equal((60, 11), (log.From("baro0").Count, Skipped(log, "byte")));
    }

    // These formats have their declarations there, and nothing after them can be understood.
    [Theory]
    [InlineData("DataFlash")]
    [InlineData("DataFlashText")]
    [InlineData("ULog")]
    [InlineData("Csv")]
    public void Another_log_that_lost_its_head_is_refused(string format) =>
        Assert.Contains("not a flight log", Assert.Throws<InputException>(() => ReadLog.Of(Build(format)[600..])).Cause);

    [Fact]
    public void A_recording_loses_only_the_chunks_that_were_hit_and_counts_their_bytes()
    {
        const int IndexLength = 15;
        var recording = BaroLog.Recording(Readings);
        var bytes = recording.Bytes;
        var (start, length) = recording.Chunks[4].GetOffsetAndLength(bytes.Length);
        var (middle, end) = (start + length / 2, start + length);
        (byte[] Bytes, int Readings, int Skipped)[] cases =
        [
            ([.. bytes[..start], .. new byte[777], .. bytes[start..]], 100, 777),
            ([.. bytes[..middle], .. new byte[9], .. bytes[(middle + 9)..]], 90, length),
            ([.. bytes[..middle], .. bytes[(middle + 30)..]], 90, length - 30 + IndexLength),
            (bytes[..middle], 40, length / 2),

            // Lengths that reach over several later chunks: a chunk's own, and that of the index after it.
            ([.. bytes[..(start + 2)], 2, .. bytes[(start + 3)..]], 90, length + IndexLength),
            ([.. bytes[..(end + 2)], 2, .. bytes[(end + 3)..]], 100, IndexLength),
        ];

        Assert.Equal(
            cases.Select(damaged => (damaged.Readings, damaged.Skipped)),
            cases.Select(damaged => ReadLog.Of(damaged.Bytes)).Select(log => (log.Samples.Count, Skipped(log, "byte"))));
    }

    [Theory]
    [InlineData("", "the file is empty")]
    [InlineData("$GPGGA,123519,4807.038,N,01131.000,E,1,08,0.9,545.4,M,46.9,M,,*47\r\n", "not a flight log")]
    [InlineData("components:\n  cpu: 1\nhazards:\n  lost: {when: cpu == 0}\n", "not a flight log")]
    [InlineData("\u0089PNG\r\n\u001A\n\0\0\0\rIHDR\0\0\0\u0001\u00FE\u00FD", "not a flight log")]
    [InlineData("ULog\u0001\u00125", "no timed samples")]
    public void Another_kind_of_file_is_refused(string content, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => ReadLog.Of(Encoding.Latin1.GetBytes(content))).Cause);

    [Fact]
    public void A_pipe_is_copied_whole_up_to_its_limit_and_refused_beyond()
    {
        const int Limit = 9 << 20;
        var starts = 0;
        using var copy = PipeCopy.Of(new MemoryStream(new byte[Limit]), "pipe", _ => starts++, Limit);
        var error = Assert.Throws<InputException>(() => PipeCopy.Of(new MemoryStream(new byte[Limit + 1]), "pipe", null, Limit));

        Assert.Equal((Limit, 1), (copy.Length, starts));
        Assert.Contains("9 MB at most", error.Cause);
    }

    private static int Skipped(ReadLog log, string noun) =>
        Regex.Matches(string.Concat(log.Warnings), $@"skipped (?:the last )?(\d+) [a-z ]*{noun}")
            .Sum(match => int.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture));

    private static byte[] Build(string format) => BaroLog.In(format, Readings);
}
