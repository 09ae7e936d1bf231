namespace ReliabOnboard.Mavlink.Messages;

/// <summary>MAV_AUTOPILOT.</summary>
internal enum Firmware : byte
{
    Generic = 0,
    ArduPilot = 3,
    NotAnAutopilot = 8,
    Px4 = 12,
}

/// <summary>MAV_STATE.</summary>
internal enum SystemState : byte
{
    Standby = 3,
    Active = 4,
    Critical = 5,
    Emergency = 6,
    FlightTermination = 8,
}

internal readonly record struct Heartbeat(byte VehicleType, Firmware Firmware, bool Armed, SystemState State, uint CustomMode)
{
    private const byte ArmedFlag = 0x80;

    /// <summary>
    /// Antenna trackers (5), ground stations (6), companions (18), gimbals (26), transponders (27), cameras (30) and other
    /// accessories send heartbeats too, and some of them name an autopilot's firmware.
    /// </summary>
    public bool IsFromAutopilot =>
        Firmware != Firmware.NotAnAutopilot
        && VehicleType is not (5 or 6 or 18 or 26 or 27 or (>= 30 and <= 34) or (>= 36 and <= 42));

    /// <summary>Not a rover (10), boat (11) or submarine (12).</summary>
    public bool CanFly => VehicleType is not (10 or 11 or 12);

    public bool IsFixedWing => VehicleType == 1;

    public bool InFailsafe => State is SystemState.Critical or SystemState.Emergency or SystemState.FlightTermination;

    public static Heartbeat Read(Payload payload) => new(
        payload.UInt8(4), (Firmware)payload.UInt8(5), (payload.UInt8(6) & ArmedFlag) != 0, (SystemState)payload.UInt8(7),
        payload.UInt32(0));
}
