namespace ReliabOnboard.Monitoring.Samples;

/// <summary>What the autopilot told its pilot, as a log has it. It is for the debrief: the monitor rests nothing on it.</summary>
internal sealed record AutopilotMessage(double TimeS, string Text, bool IsWarning) : ControlInput(TimeS)
{
    /// <summary>MAVLink and ULog count severity as syslog does, from 0 for an emergency.</summary>
    public const int WarningSeverity = 4;

    private const int LongestText = 160;

    public static AutopilotMessage Of(double timeS, string text, bool isWarning) =>
        new(timeS, text[..Math.Min(text.Length, LongestText)].Split('\0')[0].Trim(), isWarning);
}
