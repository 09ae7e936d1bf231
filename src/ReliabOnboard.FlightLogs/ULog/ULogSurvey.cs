using ReliabOnboard.FlightLogs.Reading;
using ReliabOnboard.Mavlink.Dialects;
using ReliabOnboard.Monitoring.Kinds;

namespace ReliabOnboard.FlightLogs.ULog;

/// <summary>One kind of reading in one topic instance, and the devices that it came from.</summary>
internal sealed class SensorStream(Topic topic, ComponentKind kind)
{
    public Topic Topic { get; } = topic;

    public ComponentKind Kind { get; } = kind;

    public long Count { get; set; }

    public DeviceTrace Device { get; } = new();
}

/// <summary>A first pass over a ULog, to learn which streams it holds and which unit was selected.</summary>
internal sealed class ULogSurvey
{
    private readonly Dictionary<(Topic, ComponentKind), SensorStream> _streams = [];
    private readonly Dictionary<ComponentKind, DeviceTrace> _selected =
        SensorTopics.All.ToDictionary(sensor => sensor.Kind, _ => new DeviceTrace());

    public ULogSurvey(LogFile file)
    {
        var messages = new ULogMessages(file, new DamageReport());
        double? firstImuS = null;
        while (messages.MoveNext())
        {
            firstImuS ??= messages.Topic.Name == SensorTopics.Combined ? messages.TimeS : null;
            CountReadings(messages);
            NoteSelection(messages);
        }

        Parameters = messages.Parameters;
        StartTimeS = firstImuS < messages.StartTimeS ? firstImuS.Value : messages.StartTimeS;
    }

    public IReadOnlyDictionary<string, double> Parameters { get; }

    public double StartTimeS { get; }

    public List<SensorStream> Streams(string topic, ComponentKind kind) =>
    [
        .. _streams.Values.Where(stream => stream.Topic.Name == topic && stream.Kind == kind)
            .OrderBy(stream => stream.Topic.Instance),
    ];

    public int? SlotOf(SensorStream stream) => Px4Calibration.SlotOf(Parameters, stream.Kind, stream.Device.Id);

    /// <summary>A stream that names no device carries the selected one.</summary>
    public DeviceTrace DeviceOf(SensorStream stream) => stream.Device.Id != 0 ? stream.Device : _selected[stream.Kind];

    private void CountReadings(ULogMessages message)
    {
        foreach (var sensor in SensorTopics.In(message.Topic.Name))
        {
            if (sensor.IsCarriedBy(message) && message.Topic.Instance < ComponentId.MaxUnits)
            {
                var key = (message.Topic, sensor.Kind);
                var stream = _streams.GetValueOrDefault(key) ?? (_streams[key] = new SensorStream(message.Topic, sensor.Kind));
                stream.Count++;
                stream.Device.Add(message[message.Has("device_id") ? "device_id" : sensor.DeviceField], message.TimeS);
            }
        }
    }

    // sensor_selection is published only on a change, which the logger can miss; the other two repeat it.
    private void NoteSelection(ULogMessages message)
    {
        if (message.Topic.Name is "sensor_selection" or "estimator_selector_status")
        {
            foreach (var sensor in SensorTopics.All)
            {
                _selected[sensor.Kind].Add(message[sensor.DeviceField], message.TimeS);
            }
        }
        else if (message.Topic.Name == "sensors_status_imu")
        {
            _selected[ComponentKind.Accel].Add(message["accel_device_id_primary"], message.TimeS);
            _selected[ComponentKind.Gyro].Add(message["gyro_device_id_primary"], message.TimeS);
        }
    }
}
