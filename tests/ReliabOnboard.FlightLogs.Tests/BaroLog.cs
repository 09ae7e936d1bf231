using System.Text;
using ReliabOnboard.FlightLogs.Tests.Builders;

namespace ReliabOnboard.FlightLogs.Tests;

/// <summary>One barometer at 10 Hz, in records of one length, so that tests can count them.</summary>
internal static class BaroLog
{
    public static byte[] In(string format, int readings)
    {
        var dataFlash = new DataFlashBuilder().Declare("BARO", "QBfcf", "TimeUS,I,Alt,Temp,Press")
            .Declare("EV", "QB", "TimeUS,Id").Add("EV", 0, 10);
        var ulog = new ULogBuilder().Declare("sensor_baro", "temperature pressure").Parameter("SENS_BOARD_ROT", 4);
        var tlog = new TlogBuilder().Heartbeat(0);
        for (var tick = 1; tick <= readings; tick++)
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
            "Recording" => Recording(readings).Bytes,
            _ => Encoding.ASCII.GetBytes(ReadLog.Of(ulog.Bytes).Export()),
        };
    }

    /// <summary>In chunks of ten.</summary>
    public static McapBuilder Recording(int readings) => Enumerable.Range(1, readings)
        .Select(tick => $$"""/samples/baro0 {"t":{{tick / 10.0}},"pressure":{{100_000 + tick}}}""")
        .Chunk(10).Aggregate(new McapBuilder(), (file, lines) => file.Messages(lines));
}
