namespace ReliabOnboard.FlightLogs.DataFlash;

/// <summary>The state in which a log begins. ArduPilot logs only changes, so it is inferred from the first of each.</summary>
internal readonly record struct InitialState(bool? Armed, bool? Airborne, bool? LinkUp, bool IsIdle)
{
    /// <summary>Copter announces "landed" once while it boots, which ends no flight.</summary>
    private const double BootS = 30;

    public static InitialState Survey(DataFlashRecords records)
    {
        bool? armed = null, airborne = null, linkUp = null, isIdle = null;
        var linkIsPolled = false;
        while (records.MoveNext())
        {
            var report = StateReport.Of(records);
            if (report is { Airborne: { } flying })
            {
                // Only an armed aircraft takes off or lands.
                var booting = !flying && records.TimeS is not > BootS;
                armed ??= report.IsChange && !booting ? true : null;
                airborne ??= report.IsChange ? !flying && !booting : flying;
            }

            armed ??= report.IsChange ? !report.Armed : report.Armed;
            isIdle ??= report.IsIdle;
            linkIsPolled |= report is { LinkUp: not null, IsChange: false };
            linkUp ??= report is { LinkUp: false, IsChange: true } && !linkIsPolled ? true : null;
        }

        return new InitialState(armed, airborne, linkUp, isIdle == true);
    }
}
