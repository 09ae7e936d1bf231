namespace ReliabOnboard.FlightLogs.DataFlash;

/// <summary>Logs that are framed like DataFlash, but whose readings carry no time.</summary>
internal static class OldFormats
{
    /// <summary>Null if its age is not why the log gives no samples.</summary>
    public static string? Explain(DataFlashRecords records)
    {
        var hasUntimedReadings = false;
        while (records.MoveNext())
        {
            if (records.Format.Name == "TIME" && records.Format.Find("StartTime") is not null)
            {
                return "the log is too old: it is in PX4's sdlog2 format, and only ULog, from PX4 1.5, is read";
            }

            hasUntimedReadings |= DataFlashSensors.Reads(records.Format) && records.Format.Time is null;
        }

        return hasUntimedReadings ? "the log is too old: its readings have no times, which ArduPilot logs from 3.1" : null;
    }
}
