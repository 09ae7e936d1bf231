using ReliabOnboard.Benchmarks.Onboard;
using ReliabOnboard.FlightLogs.Csv;
using ReliabOnboard.FlightLogs.Recording;
using ReliabOnboard.FlightLogs.Tests.Builders;
using ReliabOnboard.Monitoring;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.Policy;
using ReliabOnboard.Monitoring.Samples;

namespace ReliabOnboard.Benchmarks.Logs;

/// <summary>
/// Each writes a flight into a folder and gives the file to replay. DataFlash and ULog hold the IMUs and barometers.
/// </summary>
internal static class LogWriters
{
    public static string Tlog(Sample[] flight, TemporaryFolder folder)
    {
        var encoder = new MavlinkEncoder(isTlog: true);
        Array.ForEach(flight, sample => encoder.Add(sample));
        return Save(folder.PathOf("flight.tlog"), encoder.Frames.WrittenSpan);
    }

    public static string Csv(Sample[] flight, TemporaryFolder folder)
    {
        using var file = File.CreateText(folder.PathOf("flight.csv"));
        CsvWriter.Write(flight, file);
        return folder.PathOf("flight.csv");
    }

    public static string Recording(Sample[] flight, TemporaryFolder folder)
    {
        var header = new RecordingHeader("{}", new MonitorOptions().Model.Text, "{}", FallbackMode.Advise);
        using (var recorder = new Recorder(new RecordingFolder(folder.Root, 2_000_000_000), header, (_, _) => { }))
        {
            Array.ForEach(flight, sample => recorder.Record(new MonitorInput(sample)));
        }

        return Directory.GetFiles(folder.Root, "*.mcap").Min()!;
    }

    public static string DataFlash(Sample[] flight, TemporaryFolder folder)
    {
        var log = new DataFlashBuilder()
            .Declare("IMU", "QBffffff", "TimeUS,I,GyrX,GyrY,GyrZ,AccX,AccY,AccZ").Declare("BARO", "QBff", "TimeUS,I,Press,Temp");
        var accels = new Sample[ComponentId.MaxUnits];
        foreach (var sample in flight)
        {
            var (timeUs, unit) = (sample.TimeS * 1e6, sample.Source.Index);
            var accel = accels[unit] = sample.Source.Kind == ComponentKind.Accel ? sample : accels[unit];
            _ = sample.Source.Kind switch
            {
                ComponentKind.Gyro => log.Add("IMU", timeUs, unit, sample[0], sample[1], sample[2], accel[0], accel[1], accel[2]),
                ComponentKind.Baro => log.Add("BARO", timeUs, unit, sample.PressurePa, sample.TemperatureC),
                _ => log,
            };
        }

        return Save(folder.PathOf("flight.bin"), log.Binary);
    }

    public static string ULog(Sample[] flight, TemporaryFolder folder)
    {
        var log = new ULogBuilder().Declare("sensor_gyro", "device_id x y z").Declare("sensor_accel", "device_id x y z")
            .Declare("sensor_baro", "device_id pressure temperature");
        foreach (var sample in flight)
        {
            var (timeS, unit) = (sample.TimeS, sample.Source.Index);
            _ = sample.Source.Kind switch
            {
                ComponentKind.Gyro => log.Add("sensor_gyro", unit, timeS, unit + 1, sample[0], sample[1], sample[2]),
                ComponentKind.Accel => log.Add("sensor_accel", unit, timeS, unit + 1, sample[0], sample[1], sample[2]),
                ComponentKind.Baro => log.Add("sensor_baro", unit, timeS, unit + 1, sample.PressurePa, sample.TemperatureC),
                _ => log,
            };
        }

        return Save(folder.PathOf("flight.ulg"), log.Bytes);
    }

    private static string Save(string path, ReadOnlySpan<byte> bytes)
    {
        File.WriteAllBytes(path, bytes);
        return path;
    }
}
