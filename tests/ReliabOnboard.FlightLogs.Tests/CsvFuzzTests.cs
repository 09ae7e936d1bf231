using System.Text.RegularExpressions;

namespace ReliabOnboard.FlightLogs.Tests;

public class CsvFuzzTests
{
    private const string Clean = """
        time,note,gyro0.x,gyro0.y,gyro0.z,baro0.pressure,baro0.temperature,link0.up,gnss0.lat,gnss0.lon,gnss0.fix
        0.5,"calm, dry",0.01,-0.02,3e-3,101325.5,-2.25,1,49.8397,24.0297,3
        1,,0.011,NaN,0.004,101300,,TRUE,,,0
        1.5,,,,,"101,299.25",20.5,0,,,

        """;

    private static readonly string[] Files =
        [Clean, "Flight 7\r\n" + Regex.Replace(Clean.Replace("101,", "101 ").Replace(',', ';'), @"\.(?=\d)", ",")];

    [Fact]
    public void A_damaged_file_is_refused_or_gives_ordered_samples() => new Fuzz("csv", cases: 500).Run(
        random => random.Mutate(random.Pick(Files), ",", ";", "\t", "\"", "\r", "\n", "# ", "time", "\u00A0", "−", "1.000"),
        text =>
        {
            var log = ReadLog.Of(text);
            log.AssertOrdered();
            Assert.All(log.Samples, sample => Assert.True(double.IsFinite(sample.TimeS)));
        });
}
