namespace ReliabOnboard.Service.PreflightCheck;

/// <summary>A Pi has no clock of its own, and to one that thinks it is 1970 no certificate is valid yet.</summary>
internal static class ClockCheck
{
    // The release of .NET 10, before which this program cannot have been built.
    private static readonly DateTimeOffset Earliest = new(2025, 11, 11, 0, 0, 0, TimeSpan.Zero);

    /// <summary>For a broker that is reached over TLS.</summary>
    public static string[] Findings(DateTimeOffset now) => now >= Earliest ? [] :
    [
        $"this computer's date is {now:yyyy-MM-dd}, so the broker's certificate is not yet valid and no telemetry will go out. "
        + "Let it reach a time server ('sudo timedatectl set-ntp true'), fit a real-time clock, "
        + "or give chrony the time from gpsd",
    ];
}
