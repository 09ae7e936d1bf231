using ReliabOnboard.Mavlink.Airframes;
using ReliabOnboard.Monitoring.Geometry;
using ReliabOnboard.Monitoring.Samples;

namespace ReliabOnboard.FlightLogs.DataFlash;

/// <summary>The records that tell of the aircraft as a whole, as samples: motors, attitude, vibration and place.</summary>
internal sealed class DataFlashAirframe(DataFlashModes modes, Action<Sample> emit)
{
    private const double HomeOrigin = 1;

    private static readonly string[][] OutputColumns =
        [.. Enumerable.Range(1, MotorFeed.Outputs).Select(number => new[] { $"C{number}", $"Ch{number}", $"Chan{number}" })];

    private readonly MotorFeed _motors = new(emit);
    private readonly double[] _clips = new double[3];
    private (int Parameters, int BuiltFor) _laidOutFor;
    private int _builtFor;
    private bool _hasPosition;

    public void Accept(DataFlashRecords record)
    {
        switch (record.Format.Name)
        {
            case "MSG" when record.Text("Message").Split(' ') is ["Frame:", var name]:
                _builtFor = ClassNamed(name);
                break;
            case "ORGN" when record["Type"] == HomeOrigin:
                _motors.NoteHome(record["Lat"], record["Lng"]);
                break;
            case var _ when !double.IsNaN(record.TimeS):
                AcceptTimed(record, record.TimeS);
                break;
        }
    }

    // Any other name is of a frame that has no matrix of motors.
    private static int ClassNamed(string name) => name switch
    {
        "QUAD" => FrameTable.Quad,
        "HEXA" => FrameTable.Hexa,
        "OCTA" => FrameTable.Octa,
        "OCTA_QUAD" => FrameTable.OctaQuad,
        "Y6" => FrameTable.Y6,
        _ => -1,
    };

    private static Vec3 Radians(DataFlashRecords record, string roll, string pitch, string yaw) =>
        new Vec3(record[roll], record[pitch], record[yaw]) * (Math.PI / 180);

    private void AcceptTimed(DataFlashRecords record, double timeS)
    {
        switch (record.Format.Name)
        {
            case "ATT":
                AcceptAttitude(record, timeS);
                break;
            case "RCOU":
                AcceptOutputs(record, timeS);
                break;
            case "VIBE":
                AcceptVibration(record, timeS);
                break;
            case "ESC":
                _motors.NoteRpm(timeS, record.Instance, record["RPM"]);
                break;
            case "POS" when double.MaxNumber(record["RelHomeAlt"], record["RelAlt"]) is var heightM && double.IsFinite(heightM):
                _hasPosition = true;
                Describe(timeS);
                emit(FlightSamples.Position(timeS, record["Lat"], record["Lng"], heightM));
                break;
            case "CTUN" when !_hasPosition && double.IsFinite(record["Alt"]):
                emit(FlightSamples.Position(timeS, double.NaN, double.NaN, record["Alt"]));
                break;
            case "XKF2" or "NKF2" when !(record["C"] > 0) && Math.Abs(record["VWN"]) + Math.Abs(record["VWE"]) > 0:
                emit(FlightSamples.Wind(timeS, record["VWN"], record["VWE"]));
                break;
        }
    }

    private void Describe(double timeS)
    {
        if (_laidOutFor != (modes.Parameters.Version, _builtFor))
        {
            _laidOutFor = (modes.Parameters.Version, _builtFor);
            _motors.Layout = ArduPilotLayout.Of(new(modes.Parameters.Values), _builtFor);
        }

        _motors.Describe(timeS);
    }

    private void AcceptAttitude(DataFlashRecords record, double timeS)
    {
        Describe(timeS);
        if (Radians(record, "Roll", "Pitch", "Yaw") is { IsFinite: true } attitude)
        {
            emit(FlightSamples.Attitude(timeS, attitude));
        }

        if (!modes.IsAerobatic && Radians(record, "DesRoll", "DesPitch", "DesYaw") is { IsFinite: true } target)
        {
            emit(FlightSamples.Target(timeS, target));
        }
    }

    private void AcceptOutputs(DataFlashRecords record, double timeS)
    {
        Span<double> outputs = stackalloc double[MotorFeed.Outputs];
        for (var channel = 0; channel < outputs.Length; channel++)
        {
            var names = OutputColumns[channel];
            outputs[channel] = double.MaxNumber(record[names[0]], double.MaxNumber(record[names[1]], record[names[2]]));
        }

        Describe(timeS);
        _motors.AcceptOutputs(timeS, bank: 0, outputs);
    }

    // From 4.1 each IMU has a record of its own. As on the link, the level is the first one's and the clips are the worst one's.
    private void AcceptVibration(DataFlashRecords record, double timeS)
    {
        var imu = record["IMU"] is 1 or 2 ? (int)record["IMU"] : 0;
        _clips[imu] = double.MaxNumber(
            double.MaxNumber(record["Clip"], record["Clip0"]), double.MaxNumber(record["Clip1"], record["Clip2"]));
        var level = Math.Max(record["VibeX"], Math.Max(record["VibeY"], record["VibeZ"]));
        if (!(record["IMU"] > 0) && double.IsFinite(level))
        {
            var clips = Math.Max(_clips[0], Math.Max(_clips[1], _clips[2]));
            emit(FlightSamples.Airframe(timeS, level, Guidance.ArduPilotVibrationMps2, clips));
        }
    }
}
