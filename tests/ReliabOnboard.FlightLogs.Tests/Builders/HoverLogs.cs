using System.Text;
using System.Text.Json;
using ReliabOnboard.FlightLogs.Csv;
using ReliabOnboard.FlightLogs.Recording;
using ReliabOnboard.Mavlink.Messages;
using ReliabOnboard.Monitoring;
using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Policy;
using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Monitoring.State;

namespace ReliabOnboard.FlightLogs.Tests.Builders;

/// <summary>Eight seconds of a healthy hover with three IMUs and two of most other sensors, in each format.</summary>
internal static class HoverLogs
{
    private const int Ticks = 160;
    private const double StartS = 40;
    private const double TickS = 0.05;

    private static readonly DataFlashBuilder DataFlash = BuildDataFlash(new Random(1));
    private static readonly byte[] ULog = BuildULog(new Random(2));
    private static readonly byte[] Tlog = BuildTlog(new Random(3));
    private static readonly List<Sample> Samples = ReadBack(DataFlash.Binary);

    /// <summary>For <see cref="RecordingOf"/>: the samples, with every other kind of input among them.</summary>
    public static string RecordingLines { get; } = string.Join('\n', Inputs().Select(Line));

    public static byte[] In(LogFormat format) => format switch
    {
        LogFormat.DataFlash => DataFlash.Binary,
        LogFormat.DataFlashText => Encoding.ASCII.GetBytes(DataFlash.Text),
        LogFormat.ULog => [.. ULog],
        LogFormat.Tlog => [.. Tlog],
        LogFormat.Recording => RecordingOf(RecordingLines),
        _ => Csv(),
    };

    public static byte[] RecordingOf(string lines) =>
        lines.Split('\n').Chunk(250).Aggregate(new McapBuilder(), (file, chunk) => file.Messages(chunk)).Bytes;

    private static double Near(this Random noise, double value, double spread) =>
        Math.Round(value + spread * (noise.NextDouble() - 0.5), 4);

    private static DataFlashBuilder BuildDataFlash(Random noise)
    {
        var log = new DataFlashBuilder()
            .Declare("IMU", "QBffffff", "TimeUS,I,GyrX,GyrY,GyrZ,AccX,AccY,AccZ")
            .Declare("MAG", "QBhhh", "TimeUS,I,MagX,MagY,MagZ")
            .Declare("BARO", "QBffc", "TimeUS,I,Alt,Press,Temp")
            .Declare("GPS", "QBBBLLefff", "TimeUS,I,Status,NSats,Lat,Lng,Alt,Spd,GCrs,VZ")
            .Declare("BAT", "QBffB", "TimeUS,Inst,Volt,Curr,RemPct")
            .Declare("ARSP", "QBf", "TimeUS,I,Airspeed")
            .Declare("RCI2", "QB", "TimeUS,Flags").Declare("EV", "QB", "TimeUS,Id").Declare("MSG", "QZ", "TimeUS,Message")
            .Add("MSG", 1e6, "ArduCopter V4.5").Add("EV", 39e6, 10).Add("EV", 39.5e6, 28);
        foreach (var (timeS, unit, isSlow) in Schedule())
        {
            var us = Math.Round(timeS * 1e6);
            log.Add("IMU", [us, unit, .. noise.Imu().Cast<object>()]);
            if (isSlow)
            {
                log.Add("MAG", [us, unit, .. noise.Milligauss().Cast<object>()])
                    .Add("BARO", us, unit, 20, noise.Near(100_000, 4), 20.5)
                    .Add("GPS", us, unit, 3, 12, 47 + noise.Next(20) / 1e7, 8 + noise.Next(20) / 1e7, 420, 0, 0, 0)
                    .Add("BAT", us, unit, noise.Near(16, 0.1), noise.Near(10, 1), 80)
                    .Add("ARSP", us, unit, noise.Near(1, 0.5)).Add("RCI2", us, 1);
            }
        }

        return log;
    }

    private static byte[] BuildULog(Random noise)
    {
        var log = new ULogBuilder(StartS).Message('B', new byte[40])
            .Declare("sensor_gyro", "device_id x y z").Declare("sensor_accel", "device_id x y z")
            .Declare("sensor_mag", "device_id x y z").Declare("sensor_baro", "device_id pressure temperature")
            .Declare("sensor_combined", "gyro_rad[3] accelerometer_m_s2[3]")
            .Declare("sensor_selection", "gyro_device_id accel_device_id")
            .Declare("sensor_gps", "lat lon alt vel_n_m_s vel_e_m_s vel_d_m_s fix_type satellites_used")
            .Declare("battery_status", "voltage_v current_a remaining")
            .Declare("vehicle_status", "arming_state rc_signal_lost").Declare("vehicle_land_detected", "landed")
            .Parameter("CAL_MAG0_ID", 1).Parameter("CAL_MAG0_PRIO", 50).Parameter("CAL_MAG0_XOFF", 0.001f)
            .Parameter("CAL_MAG0_ROT", 0).Parameter("SENS_BOARD_ROT", 0).Parameter("SENS_BOARD_X_OFF", 0f)
            .Add("sensor_selection", 0, StartS, 1, 1);
        foreach (var (timeS, unit, isSlow) in Schedule())
        {
            var imu = noise.Imu();
            log.Add("sensor_gyro", unit, timeS, [1 + unit, .. imu[..3]])
                .Add("sensor_accel", unit, timeS, [1 + unit, .. imu[3..]]);
            if (unit == 0)
            {
                log.Add("sensor_combined", 0, timeS, imu).Add("vehicle_status", 0, timeS, 2, 0)
                    .Add("vehicle_land_detected", 0, timeS, 0);
            }

            if (isSlow)
            {
                log.Add("sensor_mag", unit, timeS, [1 + unit, .. noise.Milligauss().Select(axis => axis / 1e3)])
                    .Add("sensor_baro", unit, timeS, 1 + unit, noise.Near(100_000, 4), 20.5)
                    .Add("sensor_gps", unit, timeS, 47e7 + noise.Next(20), 8e7 + noise.Next(20), 420e3, 0, 0, 0, 3, 12)
                    .Add("battery_status", unit, timeS, noise.Near(16, 0.1), noise.Near(10, 1), 0.8);
            }
        }

        return log.Bytes;
    }

    private static byte[] BuildTlog(Random noise)
    {
        MessageId[] imus = [MessageId.ScaledImu, MessageId.ScaledImu2, MessageId.ScaledImu3];
        MessageId[] others = [.. Enum.GetValues<MessageId>().Except(imus).Where(id => id > MessageId.ScaledPressure)];
        var log = new TlogBuilder();
        foreach (var (timeS, unit, isSlow) in Schedule())
        {
            var (bootMs, imu) = (BitConverter.GetBytes((int)(timeS * 1e3)), noise.Imu());
            log.Add(timeS, imus[unit], [.. bootMs, .. Shorts(
                [.. imu[3..].Select(axis => axis * 102), .. imu[..3].Select(axis => axis * 1e3), .. noise.Milligauss()])]);
            if (isSlow && unit == 0)
            {
                const int Fitted = 0x10010;
                int[] fix = [(int)(timeS * 1e6), 0, 470_000_000 + noise.Next(20), 80_000_000 + noise.Next(20), 420_000, 0, 0];
                log.Add(timeS, MessageId.Heartbeat, [5, 0, 0, 0, 2, 3, 0x81, 4, 3])
                    .Add(timeS, MessageId.SysStatus, [.. Ints([Fitted, Fitted, Fitted]), .. Shorts([0, 16e3, 1e3])])
                    .Add(timeS, MessageId.VfrHud, BitConverter.GetBytes((float)noise.Near(1, 0.5)))
                    .Add(timeS, MessageId.GpsRawInt, [.. Ints(fix), 3, 12])
                    .Pressure(timeS, timeS, (float)noise.Near(1000, 0.04));
            }
        }

        // Zeros say nothing, but give the fuzzer every other message to work on.
        return others.Aggregate(log, (_, id) => log.Add(StartS + Ticks * TickS, id, new byte[64])).Bytes;

        static IEnumerable<byte> Shorts(double[] values) => values.SelectMany(value => BitConverter.GetBytes((short)value));
        static IEnumerable<byte> Ints(int[] values) => values.SelectMany(BitConverter.GetBytes);
    }

    private static IEnumerable<(double TimeS, int Unit, bool IsSlow)> Schedule() =>
        from tick in Enumerable.Range(0, Ticks)
        from unit in Enumerable.Range(0, 3)
        select (StartS + tick * TickS, unit, tick % 4 == 0 && unit < 2);

    private static double[] Imu(this Random noise) =>
        [.. Enumerable.Range(0, 6).Select(axis => noise.Near(axis == 5 ? -9.8 : 0, axis < 3 ? 0.02 : 0.3))];

    private static double[] Milligauss(this Random noise) => [210 + noise.Next(6), noise.Next(6), 430 + noise.Next(6)];

    private static List<Sample> ReadBack(byte[] bytes)
    {
        using var folder = new TemporaryFolder();
        using var log = FlightLog.Open(folder.Write("log", bytes), Assert.Fail);
        return [.. log.ReadSamples()];
    }

    private static byte[] Csv()
    {
        using var text = new StringWriter();
        CsvWriter.Write(Samples, text);
        return Encoding.ASCII.GetBytes(text.ToString());
    }

    private static IEnumerable<MonitorInput> Inputs() => Samples.Chunk(50).SelectMany((samples, index) =>
    {
        var now = new Sample { TimeS = samples[^1].TimeS };
        ControlInput control = (index % 8) switch
        {
            0 => new LatchesRestored(now.TimeS, new Latches(FallbackAction.Notify, false, false, "0:gnss0")),
            1 => new FlightRestored(now.TimeS, 60, [new("baro0", null, false)], null),
            2 => new OrderAnswer(now.TimeS, FallbackAction.Return, null, Outcome.Accepted, "done"),
            _ => new AutopilotReport(now.TimeS, "LOITER", FallbackAction.Hold, InFailsafe: false, HeightM: 20),
        };
        return samples.Select(sample => new MonitorInput(sample)).Concat([new(now, IsTick: true), new(now, Control: control)]);
    });

    private static string Line(MonitorInput input)
    {
        using var text = new MemoryStream();
        using (var json = new Utf8JsonWriter(text))
        {
            InputCodec.Write(json, input);
        }

        return $"{InputCodec.TopicOf(input)} {Encoding.UTF8.GetString(text.ToArray())}";
    }
}
