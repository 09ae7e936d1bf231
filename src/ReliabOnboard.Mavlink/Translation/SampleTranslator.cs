using ReliabOnboard.Mavlink.Framing;
using ReliabOnboard.Mavlink.Messages;
using ReliabOnboard.Mavlink.Parameters;
using ReliabOnboard.Monitoring.Geometry;
using ReliabOnboard.Monitoring.Samples;

namespace ReliabOnboard.Mavlink.Translation;

/// <summary>Turns one autopilot's messages into samples. The caller supplies the time, from a log or from a clock.</summary>
internal sealed class SampleTranslator(Address autopilot, Firmware firmware, ParameterTable parameters, Action<Sample> emit)
{
    private const double TwoDimensionalFix = 2;

    private readonly SensorRoster _roster = new();
    private readonly FlightStateTracker _flight = new();
    private readonly RcLink _link = new(firmware, parameters);
    private readonly ReceiverNames _receivers = new(parameters);
    private readonly Px4Magnetometers? _rawMags = firmware == Firmware.Px4 ? new(parameters) : null;
    private readonly uint[] _lastPressureMs = new uint[3];
    private readonly ulong[] _lastFixTimeUs = new ulong[2];
    private SysStatus _status;
    private bool _hasPitot;

    /// <param name="frame">A valid frame from anyone; other senders' frames are ignored.</param>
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
                emit(Sample.Heartbeat(timeS));
                _flight.Accept(Heartbeat.Read(payload));
                _link.Hear(Heartbeat.Read(payload));
                EmitFlightState(timeS);
                break;
            case MessageId.ExtendedSysState:
                _flight.AcceptLandedState(FlightReports.Airborne(payload));
                EmitFlightState(timeS);
                break;
            case MessageId.GlobalPositionInt:
                _flight.AcceptHeight(timeS, FlightReports.HeightAboveHomeM(payload));
                break;
            case MessageId.SysStatus:
                Accept(timeS, SysStatus.Read(payload));
                break;
            case MessageId.BatteryStatus:
                Accept(timeS, BatteryReport.FromBatteryStatus(payload), SourceRank.Usual);
                break;
            case MessageId.RawImu when firmware == Firmware.ArduPilot:
                Accept(timeS, ImuReport.FromRawImu(payload), SourceRank.Preferred);
                break;
            case MessageId.ScaledImu or MessageId.ScaledImu2 or MessageId.ScaledImu3:
                Accept(timeS, Calibrated(ImuReport.FromScaledImu(payload, UnitOf(frame.Id))), SourceRank.Usual);
                break;
            case MessageId.ScaledPressure or MessageId.ScaledPressure2 or MessageId.ScaledPressure3
                when IsNewPressure(UnitOf(frame.Id), payload.UInt32(0)):
                Accept(timeS, PressureReport.FromScaledPressure(payload, UnitOf(frame.Id)), SourceRank.Usual);
                break;
            case MessageId.HighresImu:
                // It carries whichever unit the autopilot has selected, so it gives way to the numbered messages.
                Accept(timeS, ImuReport.FromHighresImu(payload), SourceRank.Fallback);
                Accept(timeS, PressureReport.FromHighresImu(payload), SourceRank.Fallback);
                break;
            case MessageId.GpsRawInt:
                Accept(timeS, GnssReport.FromGpsRawInt(payload));
                break;
            case MessageId.Gps2Raw:
                Accept(timeS, GnssReport.FromGps2Raw(payload));
                break;
            case MessageId.AutopilotVersion when firmware == Firmware.Px4:
                _receivers.HearRelease(FlightReports.Release(payload));
                break;
            case MessageId.VfrHud when _hasPitot:
                emit(Sample.Airspeed(timeS, 0, FlightReports.AirspeedMps(payload)));
                break;
        }
    }

    private static int UnitOf(MessageId id) => id switch
    {
        MessageId.ScaledImu2 or MessageId.ScaledPressure2 => 1,
        MessageId.ScaledImu3 or MessageId.ScaledPressure3 => 2,
        _ => 0,
    };

    private static bool ShowsLife(Vec3? reading) => reading is { LengthSquared: > 0 };

    private ImuReport Calibrated(ImuReport imu) =>
        _rawMags is null ? imu : imu with { MagMicroTesla = _rawMags.Calibrate(imu.Index, imu.MagMicroTesla!.Value) };

    // A pitot shares the message on PX4, and keeps it coming with a dead barometer's last reading and time.
    private bool IsNewPressure(int unit, uint bootMs)
    {
        (var beforeMs, _lastPressureMs[unit]) = (_lastPressureMs[unit], bootMs);
        return firmware != Firmware.Px4 || bootMs == 0 || bootMs != beforeMs;
    }

    private void EmitFlightState(double timeS)
    {
        if (_flight.ToSample(timeS) is { } sample)
        {
            emit(sample);
        }
    }

    private void Accept(double timeS, SysStatus status)
    {
        _status = status;

        // Without a working pitot, VFR_HUD carries an estimate that would hide the loss.
        _hasPitot = status.IsHealthy(Subsystems.DifferentialPressure) == true;

        // Its voltage wraps at 65.535 V, and PX4 puts whichever battery is emptiest here.
        Accept(timeS, status.Battery, SourceRank.Fallback);
        if (_link.IsUp(timeS, status) is { } up)
        {
            emit(Sample.Link(timeS, 0, up));
        }
    }

    private void Accept(double timeS, BatteryReport battery, SourceRank rank)
    {
        if (!double.IsNaN(battery.VoltageV))
        {
            var sample = Sample.Battery(timeS, battery.Index, battery.VoltageV, battery.CurrentA, battery.RemainingFraction);
            Offer(sample, showsLife: true, rank);
        }
    }

    private void Accept(double timeS, ImuReport imu, SourceRank rank)
    {
        if (imu.AccelMps2 is { } accel)
        {
            Offer(Sample.Accel(timeS, imu.Index, accel), ShowsLife(accel), rank);
        }

        if (imu.GyroRadPerS is { } gyro)
        {
            // A good gyro at rest rounds to zero; the accelerometer beside it never does.
            Offer(Sample.Gyro(timeS, imu.Index, gyro), ShowsLife(gyro) || ShowsLife(imu.AccelMps2), rank);
        }

        if (imu.MagMicroTesla is { } mag)
        {
            Offer(Sample.Mag(timeS, imu.Index, mag), ShowsLife(mag), rank);
        }
    }

    private void Accept(double timeS, PressureReport? report, SourceRank rank)
    {
        if (report is { } baro)
        {
            Offer(Sample.Baro(timeS, baro.Index, baro.PressurePa, baro.TemperatureC), baro.PressurePa > 0, rank);
        }
    }

    private void Accept(double timeS, GnssReport gnss)
    {
        // ArduPilot repeats a silent receiver's last good fix for seconds; only the time of the fix stands still.
        var (stream, fixTimeUs, reading) = gnss;
        var index = firmware == Firmware.Px4 ? _receivers.UnitOf(timeS, stream, reading) : stream;
        var repeated = reading.Fix >= TwoDimensionalFix && fixTimeUs != 0 && fixTimeUs == _lastFixTimeUs[index];
        _lastFixTimeUs[index] = fixTimeUs;
        if (!repeated)
        {
            // ArduPilot sends zeros for a receiver that it does not have. PX4 counts satellites only for one that it has.
            var isThere = reading.Fix > 0 || reading.Satellites >= (firmware == Firmware.Px4 ? 0 : 1);
            Offer(Sample.Gnss(timeS, index, reading), isThere, SourceRank.Usual);
        }
    }

    private void Offer(in Sample sample, bool showsLife, SourceRank rank)
    {
        if (_roster.Admits(sample.Source, showsLife, rank))
        {
            emit(sample.WithFlag(_status.Flags(sample.Source.Kind)));
        }
    }
}
