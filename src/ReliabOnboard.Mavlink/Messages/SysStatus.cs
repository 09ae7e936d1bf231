using ReliabOnboard.Monitoring.Kinds;

namespace ReliabOnboard.Mavlink.Messages;

/// <summary>MAV_SYS_STATUS_SENSOR.</summary>
[Flags]
internal enum Subsystems : uint
{
    Gyro = 0x1,
    Accelerometer = 0x2,
    Magnetometer = 0x4,
    AbsolutePressure = 0x8,
    DifferentialPressure = 0x10,
    RcReceiver = 0x10000,
}

internal readonly record struct SysStatus(Subsystems Present, Subsystems Enabled, Subsystems Healthy, BatteryReport Battery)
{
    public static SysStatus Read(Payload payload) => new(
        (Subsystems)payload.UInt32(0), (Subsystems)payload.UInt32(4), (Subsystems)payload.UInt32(8),
        BatteryReport.FromSysStatus(payload));

    /// <summary>The flag speaks for all units of the kind, and does not say which one is meant.</summary>
    public bool Flags(ComponentKind kind) => IsHealthy(kind switch
    {
        ComponentKind.Gyro => Subsystems.Gyro,
        ComponentKind.Accel => Subsystems.Accelerometer,
        ComponentKind.Mag => Subsystems.Magnetometer,
        ComponentKind.Baro => Subsystems.AbsolutePressure,
        _ => default,
    }) == false;

    /// <summary>Null for a subsystem that is not fitted or not in use.</summary>
    public bool? IsHealthy(Subsystems subsystem) => (Present & Enabled & subsystem) == 0 ? null : (Healthy & subsystem) != 0;
}
