using ReliabOnboard.FlightLogs.Tests.Builders;
using ReliabOnboard.InputFiles;
using ReliabOnboard.Monitoring.Samples;

namespace ReliabOnboard.FlightLogs.Tests;

/// <summary>What a DataFlash log says of its own sensors, its flight and its age.</summary>
public sealed class DataFlashStatusTests
{
    [Fact]
    public void A_receivers_accuracy_and_the_autopilots_flags_are_read_and_survive_an_export()
    {
        var log = Read(new DataFlashBuilder()
            .Declare("GPS", "QBBcLL", "TimeUS,I,Status,HDop,Lat,Lng").Declare("GPA", "QBCCC", "TimeUS,I,HAcc,VAcc,SAcc")
            .Declare("BARO", "QBfB", "TimeUS,I,Press,Health")
            .Add("GPA", 1e6, 0, 1.5, 2.5, 0.25).Add("GPS", 1.2e6, 0, 3, 0.75, 47, 8)
            .Add("BARO", 1.3e6, 0, 1e5, 1).Add("BARO", 1.4e6, 0, 1e5, 0));

        var fix = Assert.Single(log.From("gnss0")).GnssReading;
        Assert.Equal((1.5, 2.5, 0.25, 0.75), (fix.HorizontalAccuracyM, fix.VerticalAccuracyM, fix.SpeedAccuracyMps, fix.Hdop));
        Assert.Equal([false, true], log.From("baro0").Select(sample => sample.IsFlagged()));
        Assert.Equal(log.Samples, ReadLog.Of(log.Export()).Samples);
    }

    [Fact]
    public void Landing_events_that_flap_fifty_times_a_second_are_one_flight()
    {
        var log = new DataFlashBuilder().Declare("EV", "QB", "TimeUS,Id").Declare("MAG", "Qhhh", "TimeUS,MagX,MagY,MagZ");
        for (var tick = 0; tick < 500; tick++)
        {
            log.Add("MAG", 40e6 + tick * 2e4, 210, 0, 430);
            if (tick is >= 100 and < 300)
            {
                log.Add("EV", 40e6 + tick * 2e4, tick % 2 == 0 ? 28 : 18);
            }
        }

        Assert.Equal([false, true, false], Read(log).From("vehicle").Select(state => state.Airborne));
    }

    [Theory]
    [InlineData("IMU", "ffffff", "GyrX,GyrY,GyrZ,AccX,AccY,AccZ", "ArduPilot logs from 3.1")]
    [InlineData("TIME", "Q", "StartTime", "sdlog2")]
    public void A_log_that_is_too_old_is_refused_as_that(string record, string types, string columns, string cause)
    {
        var log = new DataFlashBuilder().Declare(record, types, columns).Add(record, [.. types.Select(_ => (object)1)]);

        var error = Assert.Throws<InputException>(() => Read(log));

        Assert.Contains("too old", error.Message);
        Assert.Contains(cause, error.Message);
    }

    private static ReadLog Read(DataFlashBuilder log) => ReadLog.Of(log.Binary);
}
