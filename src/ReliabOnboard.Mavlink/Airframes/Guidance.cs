namespace ReliabOnboard.Mavlink.Airframes;

/// <summary>What the autopilots' makers say of their own figures and modes.</summary>
internal static class Guidance
{
    /// <summary>ArduPilot's manual: under 30 is normally fine, and over 60 nearly always spoils position or height.</summary>
    public const double ArduPilotVibrationMps2 = 60;

    /// <summary>PX4's Flight Review draws its metric green up to half of this, and red above it.</summary>
    public const double Px4VibrationMps2 = 9.81;

    /// <summary>Acro, Flip, Throw and Turtle, in which the aircraft may be any way up.</summary>
    public static bool IsAerobaticInArduCopter(double mode) => mode is 1 or 14 or 18 or 28;

    /// <summary>Acro and QAcro.</summary>
    public static bool IsAerobaticInArduPlane(double mode) => mode is 4 or 23;
}
