using System.Text.RegularExpressions;
using ReliabOnboard.Monitoring.Samples;

namespace ReliabOnboard.FlightLogs.DataFlash;

/// <summary>ArduPilot's texts and error records.</summary>
internal static partial class DataFlashMessages
{
    // ArduPilot's LogErrorSubsystem, from 1.
    private static readonly string[] Subsystems =
    [
        "Main loop", "Radio", "Compass", "Optical flow", "Radio failsafe", "Battery failsafe", "GPS failsafe",
        "Ground station failsafe", "Fence failsafe", "Flight mode", "GPS", "Crash check", "Flip", "Autotune", "Parachute",
        "EKF check", "EKF failsafe", "Barometer", "CPU", "ADS-B failsafe", "Terrain", "Navigation", "Terrain failsafe",
        "EKF lane", "Thrust loss check", "Sensor failsafe", "Leak failsafe", "Pilot input", "Vibration failsafe",
        "Internal error", "Dead-reckoning failsafe",
    ];

    public static void Accept(DataFlashRecords record, Action<ControlInput> tell)
    {
        if (record.Format.Name == "MSG" && record.Text("Message") is { Length: > 0 } text)
        {
            tell(AutopilotMessage.Of(record.TimeS, text, Trouble().IsMatch(text) && !Relief().IsMatch(text)));
        }
        else if (record.Format.Name == "ERR"
            && (record["Subsys"], record["ECode"]) is ( >= 1 and <= byte.MaxValue and var number, var code))
        {
            var name = Subsystems.ElementAtOrDefault((int)number - 1) ?? $"Subsystem {number}";
            tell(AutopilotMessage.Of(record.TimeS, code == 0 ? $"{name}: cleared"
                : $"{name}: error {code}", isWarning: code != 0));
        }
    }

    // The log keeps no severity.
    [GeneratedRegex("fail|crash|loss|lost|variance|glitch|critical|unhealthy|bad |error|imbalance|is low|compensation on",
        RegexOptions.IgnoreCase)]
    private static partial Regex Trouble();

    [GeneratedRegex("clear|recover|resolved", RegexOptions.IgnoreCase)]
    private static partial Regex Relief();
}
