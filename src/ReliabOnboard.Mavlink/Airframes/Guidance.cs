namespace ReliabOnboard.Mavlink.Airframes;

/// <summary>What the autopilots' makers say of their own figures.</summary>
internal static class Guidance
{
    /// <summary>ArduPilot's manual: under 30 is normally fine, and over 60 nearly always spoils position or height.</summary>
    public const double ArduPilotVibrationMps2 = 60;

    /// <summary>PX4's Flight Review draws its metric green up to half of this, and red above it.</summary>
    public const double Px4VibrationMps2 = 9.81;
}
