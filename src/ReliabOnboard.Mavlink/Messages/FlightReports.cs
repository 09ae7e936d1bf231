using System.Text;
using ReliabOnboard.Monitoring.Geometry;
using ReliabOnboard.Monitoring.Samples;

namespace ReliabOnboard.Mavlink.Messages;

/// <summary>MAV_VTOL_STATE.</summary>
internal enum VtolState : byte { None, ToWing, ToRotors, Rotors, Wing }

/// <summary>What an autopilot's estimator holds to be valid. Its logs use the same bits.</summary>
[Flags]
internal enum EstimatorFlags : ushort
{
    None = 0,
    RelativePosition = 0x08,
    AbsolutePosition = 0x10,
    Height = 0x20,
}

/// <summary>Messages of which we need a single quantity.</summary>
internal static class FlightReports
{
    /// <summary>From EXTENDED_SYS_STATE. Taking off and landing count as airborne.</summary>
    public static bool? Airborne(Payload extendedSysState) =>
        extendedSysState.UInt8(1) switch { 0 => null, 1 => false, _ => true };

    /// <summary>In any mode: a mission's last item or the end of a return, too.</summary>
    public static bool IsLanding(Payload extendedSysState) => extendedSysState.UInt8(1) == 4;

    public static bool IsTakingOff(Payload extendedSysState) => extendedSysState.UInt8(1) == 3;

    public static VtolState VtolState(Payload extendedSysState) => (VtolState)extendedSysState.UInt8(0);

    public static double? HeadingDeg(Payload globalPositionInt) =>
        globalPositionInt.UInt16(26) is var hundredths and not ushort.MaxValue ? hundredths / 1e2 : null;

    /// <summary>From ArduPilot's EKF_STATUS_REPORT or from ESTIMATOR_STATUS, whose first flags mean the same.</summary>
    public static EstimatorFlags Estimator(MessageId id, Payload payload) =>
        (EstimatorFlags)payload.UInt16(id == MessageId.EkfStatusReport ? 20 : 40);

    public static double PulseUs(Payload rcChannels, int channel) => rcChannels.UInt16(4 + (2 * channel));

    /// <summary>Major and minor.</summary>
    public static (int, int) Release(Payload autopilotVersion) => (autopilotVersion.UInt8(19), autopilotVersion.UInt8(18));

    public static double HeightAboveHomeM(Payload globalPositionInt) => globalPositionInt.Int32(16) / 1e3;

    public static AutopilotMessage Message(double timeS, Payload statusText)
    {
        Span<byte> text = stackalloc byte[50];
        for (var index = 0; index < text.Length; index++)
        {
            text[index] = statusText.UInt8(1 + index);
        }

        return AutopilotMessage.Of(timeS, Encoding.UTF8.GetString(text), statusText.UInt8(0) <= AutopilotMessage.WarningSeverity);
    }

    public static double AirspeedMps(Payload vfrHud) => vfrHud.Single(0);

    public static Vec3 RollPitchYawRad(Payload attitude) => new(attitude.Single(4), attitude.Single(8), attitude.Single(12));
}
