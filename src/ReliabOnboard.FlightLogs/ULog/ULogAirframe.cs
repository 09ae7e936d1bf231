using ReliabOnboard.FlightLogs.Timing;
using ReliabOnboard.Mavlink.Airframes;
using ReliabOnboard.Monitoring.Geometry;
using ReliabOnboard.Monitoring.Samples;

namespace ReliabOnboard.FlightLogs.ULog;

/// <summary>The topics that tell of the aircraft as a whole, as samples: motors, attitude, vibration and place.</summary>
internal sealed class ULogAirframe(ULogSurvey survey, Action<Sample> emit)
{
    // Up to 1.12 the metric was in m/s for each step of the IMU, and Flight Review drew its red line here.
    private const double OldVibrationLimit = 0.04;

    private const int MostEscs = 8;

    private readonly MotorFeed _motors = new(emit) { Layout = Px4Layout.Of(new(survey.Parameters)) };
    private double _homeAltitudeM = double.NaN;
    private bool _hasThrusts;
    private bool _hasPlace;

    public void Accept(ULogMessages message)
    {
        if (message.Topic is ("home_position", 0))
        {
            _motors.NoteHome(message["lat"], message["lon"]);
            _homeAltitudeM = message["alt"];
        }
        else if (message.TimeS >= survey.StartTimeS - ReorderWindow.LengthS)
        {
            // The logger opens each topic with its last value, however old.
            AcceptTimed(message, message.TimeS);
        }
    }

    private static Vec3 Angles(ULogMessages message, string field) =>
        new Monitoring.Geometry.Rotation(message[field], message[field, 1], message[field, 2], message[field, 3])
            .Normalized().RollPitchYawRad;

    private static Span<double> Read(ULogMessages message, string field, Span<double> values)
    {
        for (var index = 0; index < values.Length; index++)
        {
            values[index] = message[field, index];
        }

        return values;
    }

    private void AcceptTimed(ULogMessages message, double timeS)
    {
        switch (message.Topic)
        {
            case ("vehicle_attitude", 0) when Angles(message, "q") is { IsFinite: true } attitude:
                _motors.Describe(timeS);
                emit(FlightSamples.Attitude(timeS, attitude));
                break;
            case ("vehicle_attitude_setpoint", 0) when Angles(message, "q_d") is { IsFinite: true } target:
                emit(FlightSamples.Target(timeS, target));
                break;
            case ("actuator_motors", 0) when _motors.Layout is { Actuators.Count: > 0 }:
                _hasThrusts = true;
                _motors.AcceptThrusts(timeS, Read(message, "control", stackalloc double[MotorFeed.Outputs]));
                break;
            case ("actuator_outputs", var bank) when !_hasThrusts:
                _motors.AcceptOutputs(timeS, bank, Read(message, "output", stackalloc double[MotorFeed.Outputs]));
                break;
            case ("esc_status", 0):
                for (var esc = 0; esc < Math.Min(message["esc_count"], MostEscs); esc++)
                {
                    _motors.NoteRpm(timeS, esc, message.Nested("esc", esc, "esc_rpm"));
                }

                break;
            case ("vehicle_imu_status", 0) when message["accel_vibration_metric"] is >= 0 and var metric:
                var scale = message.Has("gyro_coning_vibration") ? Guidance.Px4VibrationMps2 / OldVibrationLimit : 1;
                var clips = message["accel_clipping"] + message["accel_clipping", 1] + message["accel_clipping", 2];
                emit(FlightSamples.Airframe(timeS, metric * scale, Guidance.Px4VibrationMps2, clips));
                break;
            case ("vehicle_global_position", 0) when double.IsFinite(message["alt"] - _homeAltitudeM):
                _hasPlace = true;
                emit(FlightSamples.Position(timeS, message["lat"], message["lon"], message["alt"] - _homeAltitudeM));
                break;
            case ("vehicle_local_position", 0) when !_hasPlace && double.IsFinite(message["z"]):
                emit(FlightSamples.Position(timeS, double.NaN, double.NaN, -message["z"]));
                break;
            case ("wind" or "wind_estimate", 0) when double.IsFinite(message["windspeed_north"] + message["windspeed_east"]):
                emit(FlightSamples.Wind(timeS, message["windspeed_north"], message["windspeed_east"]));
                break;
        }
    }
}
