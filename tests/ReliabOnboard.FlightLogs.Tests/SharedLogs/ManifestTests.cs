using ReliabOnboard.FlightLogs.Reading;
using ReliabOnboard.FlightLogs.Tlog;
using ReliabOnboard.FlightLogs.ULog;
using ReliabOnboard.Mavlink.Dialects;
using ReliabOnboard.Mavlink.Messages;
using ReliabOnboard.Monitoring.Kinds;

namespace ReliabOnboard.FlightLogs.Tests.SharedLogs;

public class ManifestTests
{
    private const double MilliG = 9.80665e-3;

    /// <summary>For each field in the manifest: the kind and channel that it becomes, and the factor into SI units.</summary>
    private static readonly Dictionary<string, (string Kind, int Channel, double Factor)> Fields = new (string, string, double)[]
    {
        ("AccX AccY AccZ", "accel", 1), ("GyrX GyrY GyrZ", "gyro", 1), ("MagX MagY MagZ", "mag", 0.1), ("Press Temp", "baro", 1),
        ("Lat Lng Alt - - VZ Status NSats", "gnss", 1), ("Volt Curr", "battery", 1),
        ("xacc yacc zacc", "accel", MilliG), ("xgyro ygyro zgyro", "gyro", 1e-3), ("xmag ymag zmag", "mag", 0.1),
        ("press_abs", "baro", 100), ("- temperature", "baro", 0.01), ("lat lon", "gnss", 1e-7), ("- - alt", "gnss", 1e-3),
        ("- - - - - - fix_type satellites_visible", "gnss", 1), ("voltage_battery", "battery", 1e-3),
        ("- current_battery", "battery", 0.01),
    }.SelectMany(row => row.Item1.Split(' ').Select((field, channel) => (field, target: (row.Item2, channel, row.Item3))))
        .Where(pair => pair.field != "-").ToDictionary();

    public static TheoryData<string> ArduPilotLogs => SharedLog.Named("real/*.bin", "real/*.log", "real/*.tlog");

    public static TheoryData<string> ULogs => SharedLog.Named("real/*.ulg");

    [SharedTheory]
    [MemberData(nameof(ArduPilotLogs))]
    public void DataFlash_and_tlog_samples_have_the_counts_and_means_of_the_manifest(string name)
    {
        var log = ReadLog.At(SharedLog.PathOf(name));
        foreach (var stream in SharedLog.Streams(name))
        {
            // BATTERY_STATUS is preferred. It comes at other times, but tells of the same pack.
            if (stream.Source == "SYS_STATUS" && HasBatteryStatus(name))
            {
                var voltageV = stream.Means["voltage_battery"] / 1e3;
                Assert.Equal(voltageV, log.From("battery0").Average(sample => sample.VoltageV), 0.01 * voltageV);
                continue;
            }

            // Barometric altitude is not exported, and a current of -1 means that none is measured.
            var means = stream.Means.Where(mean => Fields.ContainsKey(mean.Key) && mean is not ("current_battery", -1))
                .Where(mean => mean.Key != "Alt" || stream.Source.StartsWith("GPS", StringComparison.Ordinal)).ToList();
            Assert.NotEmpty(means);
            foreach (var (field, mean) in means)
            {
                var (kind, channel, factor) = Fields[field];
                var inHundredths = field is "Volt" or "Curr" && stream.Means["Volt"] > 100;
                var samples = log.From($"{kind}{stream.Instance}");

                Assert.Equal(stream.Count, samples.Count);
                SharedLog.AssertMean(mean * factor / (inHundredths ? 100 : 1), samples.Select(sample => sample[channel]));
            }
        }
    }

    // Each unit's samples come from one of several topics, calibrated, so it is the records that must match.
    [SharedTheory]
    [MemberData(nameof(ULogs))]
    public void ULog_records_have_the_counts_and_means_of_the_manifest(string name)
    {
        using var file = LogFile.Open(SharedLog.PathOf(name));
        var streams = SharedLog.Streams(name).ToDictionary(stream => new Topic(stream.Source, stream.Instance));
        var rows = streams.Keys.ToDictionary(topic => topic, _ => new List<double[]>());
        for (var messages = new ULogMessages(file, new DamageReport()); messages.MoveNext();)
        {
            rows.GetValueOrDefault(messages.Topic)?.Add([.. streams[messages.Topic].Means.Keys.Select(field =>
                field.Split('[') is [var array, [var digit, ']']] ? messages[array, digit - '0'] : messages[field])]);
        }

        foreach (var (topic, stream) in streams)
        {
            Assert.Equal(stream.Count, rows[topic].Count);
            Assert.All(stream.Means.Values.Index(), mean =>
                SharedLog.AssertMean(mean.Item, rows[topic].Select(row => row[mean.Index])));
        }
    }

    [SharedTheory]
    [MemberData(nameof(ULogs))]
    public void Every_unit_in_a_ULog_is_read_at_least_as_often_as_its_driver_logged_it(string name)
    {
        var log = ReadLog.At(SharedLog.PathOf(name));
        foreach (var sensor in SensorTopics.All.Where(sensor => sensor.Processed.Length > 0))
        {
            var drivers = SharedLog.Streams(name).FindAll(stream => stream.Source == sensor.Driver);
            var units = log.Samples.Where(sample => sample.Source.Kind == sensor.Kind)
                .CountBy(sample => sample.Source.Index).ToDictionary();

            Assert.InRange(units.Count, drivers.Count, Math.Max(drivers.Count, 1));
            Assert.All(drivers, driver => Assert.InRange(units[driver.Instance], driver.Count, int.MaxValue));
        }
    }

    // The autopilot's own calibrated topic is the reference for our calibration of the raw one.
    [SharedTheory]
    [InlineData("real/px4_orange_octo.ulg", 1)]
    [InlineData("real/px4_orange_ground.ulg", 1)]
    [InlineData("real/px4_tropic_ekf_fail.ulg", 0)]
    public void Our_magnetometer_calibration_agrees_with_the_autopilot(string name, int selected)
    {
        using var file = LogFile.Open(SharedLog.PathOf(name));
        var survey = new ULogSurvey(file);
        var kind = ComponentKind.Mag;
        var raw = SharedLog.Streams(name).Single(stream => stream.Source == "sensor_mag" && stream.Instance == selected).Means;
        var processed = SharedLog.Streams(name).Single(stream => stream.Source == "vehicle_magnetometer").Means;

        var ours = new Px4Calibration(survey.Parameters, kind, survey.SlotOf(survey.Streams("sensor_mag", kind)[selected]))
            .Apply(new(raw["x"], raw["y"], raw["z"]));

        // In gauss. The two topics were sampled at different moments of a turning flight.
        Assert.All(Enumerable.Range(0, 3), axis => Assert.Equal(processed[$"magnetometer_ga[{axis}]"], ours[axis], 0.015));
    }

    private static bool HasBatteryStatus(string name)
    {
        using var file = LogFile.Open(SharedLog.PathOf(name));
        for (var records = new TlogRecords(file, new DamageReport()); records.MoveNext();)
        {
            if (records.IsVerified && records.Frame.Id == MessageId.BatteryStatus)
            {
                return true;
            }
        }

        return false;
    }
}
