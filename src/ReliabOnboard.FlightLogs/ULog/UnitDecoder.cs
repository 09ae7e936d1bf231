using ReliabOnboard.Mavlink.Dialects;
using ReliabOnboard.Mavlink.Messages;
using ReliabOnboard.Monitoring.Geometry;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.Samples;

namespace ReliabOnboard.FlightLogs.ULog;

/// <summary>Reads one unit's samples from the topic chosen for it, in each of its layouts since PX4 1.5.</summary>
/// <param name="selection">For a topic that follows the autopilot's choice of unit: when that choice was another.</param>
internal sealed class UnitDecoder(ComponentId unit, Topic topic, DeviceTrace? selection, Px4Calibration calibration)
{
    private const double MicroTeslaPerGauss = 100;

    /// <summary>What sensor_combined puts in the relative timestamp of a sensor that it has not heard from.</summary>
    private const double NeverUpdated = int.MaxValue;

    private double _lastUpdateUs;
    private double? _pascalsPerUnit;

    public ComponentId Unit => unit;

    public Topic Topic => topic;

    /// <summary>The barometer's own temperature, for the releases that log it only in the driver's topic.</summary>
    public double DriverTemperatureC { get; set; } = double.NaN;

    /// <summary>Null when the message holds no new reading.</summary>
    public Sample? Decode(ULogMessages message) => (unit.Kind, message.Topic.Name) switch
    {
        _ when selection?.WasAwayAt(message.TimeS) == true => null,
        (_, SensorTopics.Combined) => FromCombined(message),
        (ComponentKind.Accel, SensorTopics.Imu) => Vector(message.TimeS, Rate(message, "delta_velocity", "delta_velocity_dt")),
        (ComponentKind.Gyro, SensorTopics.Imu) => Vector(message.TimeS, Rate(message, "delta_angle", "delta_angle_dt")),
        (ComponentKind.Accel or ComponentKind.Gyro, _) => Vector(message.TimeS, Calibrated(message)),
        (ComponentKind.Mag, "sensor_mag") => Vector(message.TimeS, Calibrated(message) * MicroTeslaPerGauss),
        (ComponentKind.Mag, _) => Vector(message.TimeS, message.Vector("magnetometer_ga") * MicroTeslaPerGauss),
        (ComponentKind.Baro, "sensor_baro") =>
            Sample.Baro(message.TimeS, unit.Index, DriverPressurePa(message), message["temperature"]),
        (ComponentKind.Baro, _) => Sample.Baro(
            message.TimeS, unit.Index, message.Required("baro_pressure_pa"),
            message.Has("baro_temp_celcius") ? message["baro_temp_celcius"] : DriverTemperatureC),
        (ComponentKind.Gnss, _) => Sample.Gnss(message.TimeS, unit.Index, Gnss(message)),
        (ComponentKind.Airspeed, _) =>
            Sample.Airspeed(message.TimeS, unit.Index, message.Required("indicated_airspeed_m_s")),
        _ => Sample.Battery(
            message.TimeS, unit.Index, message.Required("voltage_v"),
            message["current_a"] is not -1 and var currentA ? currentA : double.NaN,
            message["remaining"] is >= 0 and var remaining ? remaining : double.NaN),
    };

    private static Vec3 Rate(ULogMessages message, string integral, string intervalUs) =>
        message.Vector(integral) / (message.Required(message.Has(intervalUs) ? intervalUs : "dt") / 1e6);

    private static GnssReading Gnss(ULogMessages message)
    {
        var velocity = message["vel_ned_valid"] == 0
            ? new Vec3(double.NaN, double.NaN, double.NaN)
            : new Vec3(message["vel_n_m_s"], message["vel_e_m_s"], message["vel_d_m_s"]);
        var (latitudeDeg, longitudeDeg, altitudeM) = message.Has("latitude_deg")
            ? (message["latitude_deg"], message.Required("longitude_deg"), message["altitude_msl_m"])
            : (message.Required("lat") / 1e7, message.Required("lon") / 1e7, message["alt"] / 1e3);
        return new GnssReading(latitudeDeg, longitudeDeg, altitudeM, velocity, message["fix_type"], message["satellites_used"])
        {
            HorizontalAccuracyM = message["eph"],
            VerticalAccuracyM = message["epv"],
            SpeedAccuracyMps = message["s_variance_m_s"],
            Hdop = message["hdop"],
            Jamming = message["jamming_state"],
            Spoofing = message["spoofing_state"],
        };
    }

    // The inverse of the standard atmosphere by which PX4 turned pressure into the altitude that it logged.
    private static double StandardPressurePa(double altitudeM) => 101_325 * Math.Pow(1 - 0.0065 * altitudeM / 288.15, 5.25588);

    private Sample? FromCombined(ULogMessages message)
    {
        if (unit.Kind is ComponentKind.Gyro or ComponentKind.Accel)
        {
            return Vector(message.TimeS, message.Vector(unit.Kind == ComponentKind.Gyro ? "gyro_rad" : "accelerometer_m_s2"));
        }

        // The slower sensors are repeated in every message until they are read again.
        var relativeUs = message[unit.Kind == ComponentKind.Mag ? "magnetometer_timestamp_relative" : "baro_timestamp_relative"];
        var updateUs = message["timestamp"] + relativeUs;
        if (relativeUs == NeverUpdated || updateUs == _lastUpdateUs)
        {
            return null;
        }

        _lastUpdateUs = updateUs;
        return unit.Kind == ComponentKind.Mag
            ? Vector(updateUs / 1e6, message.Vector("magnetometer_ga") * MicroTeslaPerGauss)
            : Sample.Baro(
                updateUs / 1e6, unit.Index, StandardPressurePa(message["baro_alt_meter"]), message["baro_temp_celcius"]);
    }

    // The unit is settled by the first reading, so that a sensor which later reads far too low is not rescaled into range.
    private double DriverPressurePa(ULogMessages message)
    {
        var pressure = message.Required("pressure");
        _pascalsPerUnit ??= pressure > 0 ? PressureReport.PascalsPerUnit(pressure) : null;
        return pressure * (_pascalsPerUnit ?? 1) - calibration.PressureOffsetPa;
    }

    private Vec3 Calibrated(ULogMessages message) =>
        calibration.Apply(new Vec3(message.Required("x"), message.Required("y"), message.Required("z")));

    private Sample Vector(double timeS, Vec3 value) => Sample.OfVector(timeS, unit, value);
}
