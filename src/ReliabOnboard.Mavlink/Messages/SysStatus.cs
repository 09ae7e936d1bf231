namespace ReliabOnboard.Mavlink.Messages;

/// <summary>MAV_SYS_STATUS_SENSOR.</summary>
[Flags]
internal enum Subsystems : uint
{
    AbsolutePressure = 0x08,
    DifferentialPressure = 0x10,
    RcReceiver = 0x10000,
}

internal readonly record struct SysStatus(Subsystems Present, Subsystems Enabled, Subsystems Healthy, BatteryReport Battery)
{
    public static SysStatus Read(Payload payload) => new(
        (Subsystems)payload.UInt32(0), (Subsystems)payload.UInt32(4), (Subsystems)payload.UInt32(8),
        BatteryReport.FromSysStatus(payload));

    /// <summary>Null for a subsystem that is not fitted or not in use.</summary>
    public bool? IsHealthy(Subsystems subsystem) => (Present & Enabled & subsystem) == 0 ? null : (Healthy & subsystem) != 0;
}
