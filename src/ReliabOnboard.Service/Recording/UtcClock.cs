using System.Runtime.InteropServices;
using System.Runtime.Versioning;
using ReliabOnboard.Service.Hosting;

namespace ReliabOnboard.Service.Recording;

/// <summary>
/// UTC, once somebody vouches for it. A Pi that has just booted shows 1970, or the time at which it was switched off.
/// </summary>
/// <param name="startByAutopilot">When the service started by the autopilot's GNSS time; null until it has that.</param>
internal sealed class UtcClock(MonotonicClock clock, Func<DateTimeOffset?> startByAutopilot)
{
    // What adjtimex returns while no NTP, PTP or GNSS daemon has set the clock.
    private const int Unsynchronised = 5;

    // More than struct timex takes. All zeros asks for nothing to be changed.
    private const int TimexBytes = 512;

    /// <summary>When the service started; null while UTC is not known.</summary>
    public DateTimeOffset? StartUtc() => startByAutopilot() ?? SystemUtc() - TimeSpan.FromSeconds(clock.NowS);

    private static DateTimeOffset? SystemUtc() =>
        OperatingSystem.IsLinux() && ClockState(new byte[TimexBytes]) is >= 0 and not Unsynchronised
            ? DateTimeOffset.UtcNow
            : null;

    [SupportedOSPlatform("linux")]
    [DllImport("libc", EntryPoint = "adjtimex")]
    private static extern int ClockState(byte[] timex);
}
