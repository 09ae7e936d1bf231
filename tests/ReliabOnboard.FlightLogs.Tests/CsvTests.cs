using System.Text;
using ReliabOnboard.InputFiles;
using ReliabOnboard.Monitoring.Samples;

namespace ReliabOnboard.FlightLogs.Tests;

public class CsvTests
{
    [Theory]
    [InlineData("time,baro0.pressure,baro0.temperature,link0.up\n0.5,101325.5,-2.25,\n1,101300,,1\n")]
    [InlineData("time,baro0.pressure,baro0.temperature,link0.up\r0.5,101325.5,-2.25\r1,1.013e5,,TRUE")]
    [InlineData("Flight 7, north field\r\n\r\nTime,BARO0.Pressure,baro0.temperature,link0.up\r\n"
        + "0.5,101325.5,-2.25,\r\n,,,\r\n1,101300,,1")]
    [InlineData("sep=;\ntime;baro0.pressure;baro0.temperature;link0.up;\n0,5;101.325,5;\u22122,25;;\n1;101.300;;1;\n")]
    [InlineData("time\tbaro0.pressure\tbaro0.temperature\tlink0.up\n0.5\t101\u00A0325.5\t-2.25\t\n# a note\n1\t101,300\t\t1.0\n")]
    [InlineData("link0.up , \"time\",baro0.temperature,baro0.pressure\n1,1,,101300\n ,\"0,5\",\"-2,25\",\"101325,5\"\n")]
    public void Files_as_people_save_them_read_alike(string text)
    {
        Encoding[] encodings = [new UTF8Encoding(false), Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode];
        foreach (var encoding in encodings)
        {
            var log = ReadLog.Of([.. encoding.GetPreamble(), .. encoding.GetBytes(text)]);

            Assert.Equal(["0.5 baro0 101325.5 -2.25", "1 baro0 101300 NaN", "1 link0 1"], log.Lines());
            Assert.Empty(log.Warnings);
        }
    }

    [Theory]
    [InlineData("10\" prop")]
    [InlineData("\"calm,\r\n\r\n5 knots, \"\"dry\"\"\"")]
    public void A_quote_or_a_line_break_in_a_note_hides_no_cell(string note) => Assert.Equal(
        ["1 airspeed0 17", "2 airspeed0 18"], ReadLog.Of($"time,note,airspeed0.speed\n1,{note},17\n2,,18\n").Lines());

    [Fact]
    public void A_stray_quote_in_the_last_cell_hides_no_row() => Assert.Equal(
        ["1 link0 1", "2 link0 0", "3 link0 1"], ReadLog.Of("time,link0.up,note\n1,1,\"calm\n2,0,\n3,1,\"dry\n").Lines());

    [Theory]
    [InlineData("time\tbaro0.pressure\n1\t101,325\n", "took the mark of '101,325' in line 2 as a decimal one")]
    [InlineData("time;baro0.pressure\n1;101.325\n", "took the mark of '101.325' in line 2 as a decimal one")]
    [InlineData("time,baro0.pressure,baro0.temperature\n1,101,325,\n", "line 2 has more cells than the header")]
    public void A_reading_that_could_be_another_gets_a_warning(string text, string warning) =>
        Assert.Contains(warning, Assert.Single(ReadLog.Of(text).Warnings));

    [Theory]
    [InlineData("time,note,link0.up\n1,\"calm,1\n2,,1\n3,\"dry\",1\n", ":2: a quote opens in this row and is not closed")]
    [InlineData("time,gyr0.x\n", ":1:2: unknown column 'gyr0.x'; did you mean 'gyro0.x'?")]
    [InlineData("time,gyro0.x,gyro0.y\n", ":1: gyro0 also needs the column 'gyro0.z'")]
    [InlineData("time,link0.up,Link0.up\n", ":1:3: column 'Link0.up' appears twice")]
    [InlineData("t,link0.up\n", ":1: the header has no 'time' column")]
    [InlineData("time,price\n1,2\n", ":1: the header has no sensor column")]
    [InlineData("time,link0.up\n", ": the log holds no timed samples")]
    [InlineData("time,link0.up\n1,2\n", ":2:2: link0.up must be 0 or 1, not '2'")]
    [InlineData("time,link0.up\n,1\n", ":2:1: the row has readings but no time")]
    [InlineData("time,link0.up\n\n12:00,1\n", ":3:1: time must be a number, not '12:00'")]
    [InlineData("time,link0.up\n#VALUE!,1\n", ":2:1: time must be a number, not '#VALUE!'")]
    [InlineData("time,link0.up\n1,5,1\n", ":2:2: link0.up must be 0 or 1")]
    [InlineData("time,airspeed0.speed\n1,17,5\n", ":2:3: more cells than the header")]
    [InlineData("time,airspeed0.speed\n1,\u001b[2J\n", "not '?[2J'")]
    [InlineData("time,baro0.pressure\n1,\"101,325\"\n", ":2:2: baro0.pressure must be a number with '.' as its decimal mark")]
    [InlineData("time;airspeed0.speed\n0,5;17.5\n", ":2:2: airspeed0.speed must be a number with ',' as its decimal mark")]
    [InlineData("time,mag0.x,mag0.y,mag0.z\n1,2,,4\n", ":2:3: mag0.y is empty")]
    public void A_mistake_is_named_with_its_place(string text, string expected) =>
        Assert.Contains(expected, Assert.Throws<InputException>(() => ReadLog.Of(text)).Message);

    [Fact]
    public void An_endless_line_is_refused()
    {
        var error = Assert.Throws<InputException>(() => ReadLog.Of("time,link0.up\n" + new string('1', 1 << 20)));

        Assert.Contains("longer than the limit", error.Cause);
    }

    [Fact]
    public void Foreign_columns_and_a_cut_row_share_one_warning()
    {
        var log = ReadLog.Of(Encoding.Latin1.GetBytes("time,airspeed0.speed,météo\n1,17,\"calm, dry\"\n2,1"));

        Assert.Equal(["1 airspeed0 17"], log.Lines());
        Assert.Matches("line 3; ignored columns .*'météo'", Assert.Single(log.Warnings));
    }

    [Fact]
    public void A_temperature_alone_is_no_reading_but_a_lost_fix_is()
    {
        var log = ReadLog.Of("time,baro0.pressure,baro0.temperature,gnss0.lat,gnss0.lon,gnss0.fix\n1,,20,,,0\n");

        Assert.Equal(["1 gnss0 NaN NaN NaN NaN NaN NaN 0 NaN"], log.Lines());
    }

    [Fact]
    public void An_export_keeps_faults_apart_from_what_was_not_reported()
    {
        List<Sample> samples =
        [
            Sample.Vehicle(0.1, null, true), Sample.Heartbeat(0.1), Sample.Baro(0.1, 1, double.NaN, double.NaN),
            Sample.Baro(0.1, 1, double.NegativeInfinity, 0.1 + 0.2), Sample.Heartbeat(9000),
        ];

        var csv = new ReadLog(LogFormat.Csv, samples, []).Export();

        Assert.Equal(
            "time,vehicle.armed,vehicle.airborne,autopilot.up,baro1.pressure,baro1.temperature\n"
            + "0.1,,1,1,NaN,\n0.1,,,,-Infinity,0.30000000000000004\n9000,,,1,,\n",
            csv);
        Assert.Equal(samples, ReadLog.Of(csv).Samples);
    }
}
