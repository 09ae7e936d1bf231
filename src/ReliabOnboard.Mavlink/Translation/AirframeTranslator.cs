using ReliabOnboard.Mavlink.Airframes;
using ReliabOnboard.Mavlink.Dialects;
using ReliabOnboard.Mavlink.Framing;
using ReliabOnboard.Mavlink.Messages;
using ReliabOnboard.Mavlink.Parameters;
using ReliabOnboard.Monitoring.Samples;

namespace ReliabOnboard.Mavlink.Translation;

/// <summary>
/// Turns one autopilot's messages about the aircraft as a whole into samples: motors, attitude, vibration, place.
/// </summary>
internal sealed class AirframeTranslator(Address autopilot, Firmware firmware, ParameterTable parameters, Action<Sample> emit)
{
    private const int EscsPerMessage = 4;
    private const byte Quadrotor = 2;

    private readonly MotorFeed _motors = new(emit);
    private (int Version, byte VehicleType)? _laidOutFor;
    private Heartbeat _heartbeat;

    private bool IsAerobatic => Dialect.Of(_heartbeat, hasVtolMotors: false).ModeOf(_heartbeat.CustomMode).IsAerobatic;

    public void Accept(double timeS, Frame frame)
    {
        if (frame.Sender != autopilot)
        {
            return;
        }

        var payload = frame.Payload;
        switch (frame.Id)
        {
            case MessageId.Heartbeat:
                _heartbeat = Heartbeat.Read(payload);
                break;
            case MessageId.Attitude when FlightReports.RollPitchYawRad(payload) is { IsFinite: true } attitude:
                Describe(timeS);
                emit(FlightSamples.Attitude(timeS, attitude));
                break;
            case MessageId.AttitudeTarget when !IsAerobatic && AirframeReports.Target(payload) is { } target:
                emit(FlightSamples.Target(timeS, target));
                break;
            case MessageId.ServoOutputRaw:
                Span<double> outputs = stackalloc double[MotorFeed.Outputs];
                _motors.AcceptOutputs(timeS, AirframeReports.ReadOutputs(payload, outputs), outputs);
                break;
            case MessageId.Vibration:
                AcceptVibration(timeS, payload);
                break;
            case MessageId.GlobalPositionInt:
                var (latitudeDeg, longitudeDeg) = AirframeReports.Place(payload, offset: 4);
                emit(FlightSamples.Position(timeS, latitudeDeg, longitudeDeg, FlightReports.HeightAboveHomeM(payload)));
                break;
            case MessageId.HomePosition:
                var home = AirframeReports.Place(payload, offset: 0);
                _motors.NoteHome(home.LatitudeDeg, home.LongitudeDeg);
                break;
            case MessageId.Wind or MessageId.WindCov when AirframeReports.WindMps(frame.Id, payload) is { IsFinite: true } wind:
                emit(FlightSamples.Wind(timeS, wind.X, wind.Y));
                break;
            case MessageId.EscStatus or (>= MessageId.EscTelemetry1To4 and <= MessageId.EscTelemetry9To12):
                for (var slot = 0; slot < EscsPerMessage; slot++)
                {
                    var (esc, rpm) = AirframeReports.Esc(frame.Id, payload, slot);
                    _motors.NoteRpm(timeS, esc, rpm);
                }

                break;
        }
    }

    private void Describe(double timeS)
    {
        // Half a list of parameters describes another aircraft.
        if (parameters.IsWhole && _laidOutFor != (parameters.Version, _heartbeat.VehicleType))
        {
            var builtFor = _heartbeat.VehicleType == Quadrotor ? FrameTable.Quad : 0;
            _laidOutFor = (parameters.Version, _heartbeat.VehicleType);
            _motors.Layout = firmware == Firmware.Px4
                ? Px4Layout.Of(new(parameters.Values))
                : ArduPilotLayout.Of(new(parameters.Values), builtFor);
        }

        _motors.Describe(timeS);
    }

    // PX4 fills the first two axes with figures of its gyro.
    private void AcceptVibration(double timeS, Payload payload)
    {
        var (levels, clips) = AirframeReports.Vibration(payload);
        emit(firmware == Firmware.Px4
            ? FlightSamples.Airframe(timeS, levels.Z, Guidance.Px4VibrationMps2, clips)
            : FlightSamples.Airframe(
                timeS, Math.Max(levels.X, Math.Max(levels.Y, levels.Z)), Guidance.ArduPilotVibrationMps2, clips));
    }
}
