using ReliabOnboard.Monitoring.Kinds;

namespace ReliabOnboard.FlightLogs.ULog;

/// <summary>The topics in which PX4 logs one kind of sensor.</summary>
/// <param name="Driver">One instance for each unit, as the driver delivers it. It gives the units their numbers.</param>
/// <param name="Processed">Calibrated and in the body frame, usually faster, and for the selected unit only.</param>
/// <param name="DeviceField">What the unit's id is called in topics that carry several kinds.</param>
internal sealed record SensorTopics(ComponentKind Kind, string Driver, string[] Processed, string DeviceField)
{
    public const string Combined = "sensor_combined";
    public const string Imu = "vehicle_imu";

    public static readonly SensorTopics[] All =
    [
        new(ComponentKind.Accel, "sensor_accel", [Imu, Combined], "accel_device_id"),
        new(ComponentKind.Gyro, "sensor_gyro", [Imu, Combined], "gyro_device_id"),
        new(ComponentKind.Mag, "sensor_mag", ["vehicle_magnetometer", Combined], "mag_device_id"),
        new(ComponentKind.Baro, "sensor_baro", ["vehicle_air_data", Combined], "baro_device_id"),
        new(ComponentKind.Gnss, "sensor_gps", ["vehicle_gps_position"], "device_id"),
        new(ComponentKind.Airspeed, "airspeed", [], "device_id"),
        new(ComponentKind.Battery, "battery_status", [], "device_id"),
    ];

    private static readonly Dictionary<string, SensorTopics[]> ByTopic = All
        .SelectMany(sensor => sensor.Processed.Append(sensor.Driver), (sensor, topic) => (sensor, topic))
        .GroupBy(pair => pair.topic, pair => pair.sensor)
        .ToDictionary(group => group.Key, group => group.ToArray());

    public static SensorTopics[] In(string topic) => ByTopic.GetValueOrDefault(topic, []);

    /// <summary>Up to 1.7, sensor_combined carried the magnetometer and barometer too.</summary>
    public bool IsCarriedBy(ULogMessages message) => message.Topic.Name != Combined || Kind switch
    {
        ComponentKind.Mag => message.Has("magnetometer_ga"),
        ComponentKind.Baro => message.Has("baro_alt_meter"),
        _ => true,
    };
}
