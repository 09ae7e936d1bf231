using System.CommandLine;

namespace ReliabOnboard.Cli.Arguments;

internal static class LogArgument
{
    public static Argument<string> Create() =>
        new("LOG") { Description = "ArduPilot DataFlash (.bin, .log), PX4 ULog, MAVLink tlog, CSV, or a recording (.mcap)." };
}
