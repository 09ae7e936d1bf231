using ReliabOnboard.Monitoring.Geometry;

namespace ReliabOnboard.Mavlink.Messages;

/// <summary>Messages of which we need a single quantity.</summary>
internal static class FlightReports
{
    /// <summary>From EXTENDED_SYS_STATE. Taking off and landing count as airborne.</summary>
    public static bool? Airborne(Payload extendedSysState) =>
        extendedSysState.UInt8(1) switch { 0 => null, 1 => false, _ => true };

    /// <summary>In any mode: a mission's last item or the end of a return, too.</summary>
    public static bool IsLanding(Payload extendedSysState) => extendedSysState.UInt8(1) == 4;

    public static double HeightAboveHomeM(Payload globalPositionInt) => globalPositionInt.Int32(16) / 1e3;

    public static double AirspeedMps(Payload vfrHud) => vfrHud.Single(0);

    public static Vec3 RollPitchYawRad(Payload attitude) => new(attitude.Single(4), attitude.Single(8), attitude.Single(12));
}
