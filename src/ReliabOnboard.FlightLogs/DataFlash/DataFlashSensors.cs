using ReliabOnboard.Mavlink.Messages;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.Samples;

namespace ReliabOnboard.FlightLogs.DataFlash;

/// <summary>The sensor records of ArduPilot 3.1 onwards, as samples.</summary>
internal sealed class DataFlashSensors(Action<Sample> emit)
{
    /// <summary>The number after the last receiver is the autopilot's blend of them.</summary>
    private const int Receivers = 2;

    private readonly bool[] _knowsCharge = new bool[ComponentId.MaxUnits];
    private readonly (double HorizontalM, double VerticalM, double SpeedMps)[] _accuracy =
        new (double, double, double)[Receivers];
    private bool _hasSecondVoltage;

    public static bool Reads(RecordFormat format) => KindOf(format.Name) is not null;

    public void Accept(DataFlashRecords record)
    {
        // It follows its fix, so it goes with the next one.
        if (record.Format.Name is "GPA" or "GPA2" && record.Instance is >= 0 and < Receivers and var receiver)
        {
            _accuracy[receiver] = (record["HAcc"], record["VAcc"], record["SAcc"]);
        }

        if (KindOf(record.Format.Name) is not { } kind || record.Instance is not (>= 0 and < ComponentId.MaxUnits and var unit))
        {
            return;
        }

        var timeS = record.TimeS;
        switch (kind)
        {
            case ComponentKind.Accel:
                emit(Sample.Accel(timeS, unit, record.Vector("AccX", "AccY", "AccZ"))
                    .WithFlag(IsUnhealthy(record, "AH", "AcHlt")));
                emit(Sample.Gyro(timeS, unit, record.Vector("GyrX", "GyrY", "GyrZ"))
                    .WithFlag(IsUnhealthy(record, "GH", "GyHlt")));
                break;
            case ComponentKind.Mag:
                emit(Sample.Mag(timeS, unit, record.Vector("MagX", "MagY", "MagZ") / 10).WithFlag(IsUnhealthy(record)));
                break;
            case ComponentKind.Baro:
                emit(Sample.Baro(timeS, unit, record.Required("Press"), record["Temp"]).WithFlag(IsUnhealthy(record)));
                break;
            case ComponentKind.Airspeed:
                var speed = record.Format.Find("Airspeed") is null ? "AirSpeed" : "Airspeed";
                emit(Sample.Airspeed(timeS, unit, record.Required(speed)).WithFlag(IsUnhealthy(record)));
                break;
            case ComponentKind.Gnss when unit < Receivers:
                emit(Sample.Gnss(timeS, unit, Fix(record, unit)));
                break;
            case ComponentKind.Battery:
                AcceptBattery(record, unit);
                break;
        }
    }

    private static ComponentKind? KindOf(string recordName) => recordName switch
    {
        "IMU" or "IMU2" or "IMU3" => ComponentKind.Accel,
        "MAG" or "MAG2" or "MAG3" => ComponentKind.Mag,
        "BARO" or "BAR2" or "BAR3" => ComponentKind.Baro,
        "ARSP" or "ASP2" => ComponentKind.Airspeed,
        "GPS" or "GPS2" => ComponentKind.Gnss,
        "CURR" or "CUR2" or ['B', 'A', 'T'] or ['B', 'A', 'T', >= '2' and <= '9'] => ComponentKind.Battery,
        _ => null,
    };

    // Up to 3.3, volts and amps are hundredths in columns whose format letter does not say so.
    private static double Electrical(DataFlashRecords record, string column) =>
        record[column] / (record.Format.Find(column) is { IsPlainInteger: true } ? 100 : 1);

    private static bool IsUnhealthy(DataFlashRecords record, string column = "H", string formerColumn = "Health") =>
        record[column] == 0 || record[formerColumn] == 0;

    private GnssReading Fix(DataFlashRecords record, int unit) => new(
        record.Required("Lat"), record.Required("Lng"), record["Alt"],
        GnssReport.VelocityNed(record["Spd"], record["GCrs"], record["VZ"]), record["Status"], record["NSats"])
    {
        HorizontalAccuracyM = _accuracy[unit].HorizontalM,
        VerticalAccuracyM = _accuracy[unit].VerticalM,
        SpeedAccuracyMps = _accuracy[unit].SpeedMps,
        Hdop = record["HDop"],
    };

    private void AcceptBattery(DataFlashRecords record, int unit)
    {
        // A monitor that cannot tell the charge logs 255, or 0 from the start.
        var percent = record["RemPct"];
        _knowsCharge[unit] |= percent is > 0 and <= 100;
        var remaining = _knowsCharge[unit] && percent <= 100 ? percent / 100 : double.NaN;
        emit(Sample.Battery(record.TimeS, unit, Electrical(record, "Volt"), Electrical(record, "Curr"), remaining));

        var secondVoltageV = Electrical(record, "Volt2");
        _hasSecondVoltage |= secondVoltageV > 0;
        if (_hasSecondVoltage)
        {
            emit(Sample.Battery(record.TimeS, 1, secondVoltageV, double.NaN, double.NaN));
        }
    }
}
