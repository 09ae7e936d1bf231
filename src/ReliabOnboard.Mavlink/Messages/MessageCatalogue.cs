namespace ReliabOnboard.Mavlink.Messages;

internal enum MessageId
{
    Heartbeat = 0,
    SysStatus = 1,
    ParamRequestRead = 20,
    ParamValue = 22,
    ParamSet = 23,
    GpsRawInt = 24,
    ScaledImu = 26,
    RawImu = 27,
    ScaledPressure = 29,
    Attitude = 30,
    GlobalPositionInt = 33,
    MissionItem = 39,
    MissionCurrent = 42,
    MissionRequestList = 43,
    MissionCount = 44,
    MissionAck = 47,
    MissionRequestInt = 51,
    RcChannels = 65,
    MissionItemInt = 73,
    VfrHud = 74,
    CommandLong = 76,
    CommandAck = 77,
    HighresImu = 105,
    ScaledImu2 = 116,
    Gps2Raw = 124,
    ScaledImu3 = 129,
    ScaledPressure2 = 137,
    ScaledPressure3 = 143,
    BatteryStatus = 147,
    AutopilotVersion = 148,
    EkfStatusReport = 193,
    EstimatorStatus = 230,
    ExtendedSysState = 245,
    StatusText = 253,
}

internal static class MessageCatalogue
{
    /// <summary>The protocol's CRC_EXTRA, or null for a message that we neither read nor send.</summary>
    public static byte? ChecksumSeed(MessageId id) => id switch
    {
        MessageId.Heartbeat => 50,
        MessageId.SysStatus => 124,
        MessageId.ParamRequestRead => 214,
        MessageId.ParamValue => 220,
        MessageId.ParamSet => 168,
        MessageId.GpsRawInt => 24,
        MessageId.ScaledImu => 170,
        MessageId.RawImu => 144,
        MessageId.ScaledPressure => 115,
        MessageId.Attitude => 39,
        MessageId.GlobalPositionInt => 104,
        MessageId.MissionItem => 254,
        MessageId.MissionCurrent => 28,
        MessageId.MissionRequestList => 132,
        MessageId.MissionCount => 221,
        MessageId.MissionAck => 153,
        MessageId.MissionRequestInt => 196,
        MessageId.RcChannels => 118,
        MessageId.MissionItemInt => 38,
        MessageId.VfrHud => 20,
        MessageId.CommandLong => 152,
        MessageId.CommandAck => 143,
        MessageId.HighresImu => 93,
        MessageId.ScaledImu2 => 76,
        MessageId.Gps2Raw => 87,
        MessageId.ScaledImu3 => 46,
        MessageId.ScaledPressure2 => 195,
        MessageId.ScaledPressure3 => 131,
        MessageId.BatteryStatus => 154,
        MessageId.AutopilotVersion => 178,
        MessageId.EkfStatusReport => 71,
        MessageId.EstimatorStatus => 163,
        MessageId.ExtendedSysState => 130,
        MessageId.StatusText => 83,
        _ => null,
    };

    /// <summary>The sender's time since boot, from the messages in which every autopilot means just that.</summary>
    public static double? BootTimeS(MessageId id, Payload payload) =>
        id is MessageId.Attitude or MessageId.GlobalPositionInt or MessageId.ScaledPressure ? payload.UInt32(0) / 1e3 : null;
}
