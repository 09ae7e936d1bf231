using ReliabOnboard.FlightLogs.DataFlash;
using ReliabOnboard.FlightLogs.Reading;
using ReliabOnboard.FlightLogs.Tlog;
using ReliabOnboard.FlightLogs.ULog;
using ReliabOnboard.Mavlink.Framing;
using ReliabOnboard.Mavlink.Messages;
using ReliabOnboard.Monitoring.Geometry;

namespace ReliabOnboard.FlightLogs.Tests.SharedLogs;

/// <summary>The autopilot's own estimate, which the product does not read: an opinion to check ours against.</summary>
internal sealed record LoggedAttitude(double TimeS, double RollRad, double PitchRad, double YawRad)
{
    /// <summary>On the time axis of the samples, for a log without a restart.</summary>
    public static List<LoggedAttitude> ReadAll(string path)
    {
        using var log = FlightLog.Open(path, _ => { });
        using var file = LogFile.Open(path);
        var attitudes = log.Format switch
        {
            LogFormat.ULog => From(new ULogMessages(file, new DamageReport())),
            LogFormat.Tlog => FromTlog(file),
            _ => From(new BinaryRecords(file, new DamageReport())),
        };
        return [.. attitudes.Where(attitude => double.IsFinite(attitude.TimeS)).OrderBy(attitude => attitude.TimeS)];
    }

    private static LoggedAttitude Of(double timeS, Vec3 anglesRad) => new(timeS, anglesRad.X, anglesRad.Y, anglesRad.Z);

    private static IEnumerable<LoggedAttitude> From(DataFlashRecords records)
    {
        while (records.MoveNext())
        {
            if (records.Format.Name == "ATT")
            {
                yield return Of(records.TimeS, records.Vector("Roll", "Pitch", "Yaw") * double.DegreesToRadians(1));
            }
        }
    }

    private static IEnumerable<LoggedAttitude> From(ULogMessages messages)
    {
        while (messages.MoveNext())
        {
            if (messages.Topic is ("vehicle_attitude", 0))
            {
                var (w, x, y, z) = (messages["q", 0], messages["q", 1], messages["q", 2], messages["q", 3]);
                yield return new LoggedAttitude(
                    messages.TimeS,
                    Math.Atan2(2 * (w * x + y * z), 1 - 2 * (x * x + y * y)),
                    Math.Asin(Math.Clamp(2 * (w * y - z * x), -1, 1)),
                    Math.Atan2(2 * (w * z + x * y), 1 - 2 * (y * y + z * z)));
            }
        }
    }

    private static IEnumerable<LoggedAttitude> FromTlog(LogFile file)
    {
        var autopilot = new Address(System: 1, Component: 1);
        var clock = new TlogClock(file, autopilot, new DamageReport());
        for (var records = new TlogRecords(file, new DamageReport()); records.MoveNext();)
        {
            var timeS = clock.TimeOf(records);
            if (records.IsVerified && records.Frame.Id == MessageId.Attitude)
            {
                yield return Of(timeS, FlightReports.RollPitchYawRad(records.Frame.Payload));
            }
        }
    }
}
