using System.Text;
using System.Text.RegularExpressions;
using ReliabOnboard.FlightLogs.DataFlash;
using ReliabOnboard.FlightLogs.Reading;
using ReliabOnboard.FlightLogs.Tlog;
using ReliabOnboard.FlightLogs.ULog;

namespace ReliabOnboard.FlightLogs;

/// <summary>Which aircraft a log is from, and when. Each is null where the log does not say.</summary>
/// <param name="Board">The autopilot's name and serial number.</param>
/// <param name="Start">To within a minute or so: it only has to put flights in order.</param>
internal sealed partial record LogOrigin(string? Board = null, DateTimeOffset? Start = null)
{
    private const double WeekS = 7 * 24 * 3600;
    private const double GpsEpochUnixS = 315_964_800;

    // From 2010 to 2100. Anything else is a clock that was never set.
    private const double EarliestUnixS = 1.26e9;
    private const double LatestUnixS = 4.1e9;

    // PX4 writes its information first.
    private const int ULogInformationBytes = 1 << 14;

    public static LogOrigin OfDataFlash(DataFlashRecords records)
    {
        var origin = new LogOrigin();
        while (origin is not { Board: not null, Start: not null } && records.MoveNext())
        {
            if (records.Format.Name == "MSG" && BoardBanner().Match(records.Text("Message")) is { Success: true } banner)
            {
                origin = origin with { Board = banner.Value };
            }
            else if (records.Format.Name == "GPS" && origin.Start is null && records["Status"] >= 3)
            {
                var (week, ms) = double.IsNaN(records["GWk"]) ? (records["Week"], records["TimeMS"])
                    : (records["GWk"], records["GMS"]);
                origin = origin with { Start = Dated(GpsEpochUnixS + week * WeekS + ms / 1e3) };
            }
        }

        return origin;
    }

    public static LogOrigin OfULog(LogFile file)
    {
        var start = new byte[ULogInformationBytes];
        var serial = ULogSerial().Match(Encoding.Latin1.GetString(start, 0, file.Read(start, 0)));
        var origin = new LogOrigin(serial.Success ? $"PX4 {serial.Groups[1].Value}" : null);
        for (var messages = new ULogMessages(file, new DamageReport()); origin.Start is null && messages.MoveNext();)
        {
            origin = messages.Has("time_utc_usec") ? origin with { Start = Dated(messages["time_utc_usec"] / 1e6) } : origin;
        }

        return origin;
    }

    public static LogOrigin OfTlog(TlogRecords records) => new(Start: records.MoveNext() ? Dated(records.StampUs / 1e6) : null);

    private static DateTimeOffset? Dated(double unixS) =>
        unixS is > EarliestUnixS and < LatestUnixS ? DateTimeOffset.FromUnixTimeSeconds((long)unixS) : null;

    [GeneratedRegex(@"^\S+( [0-9A-F]{6,8}){2,3}")]
    private static partial Regex BoardBanner();

    [GeneratedRegex(@"char\[[0-9]+\] sys_uuid([0-9A-Fa-f]{36}|[0-9A-Fa-f]{16})")]
    private static partial Regex ULogSerial();
}
