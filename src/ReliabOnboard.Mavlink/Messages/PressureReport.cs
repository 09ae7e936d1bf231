namespace ReliabOnboard.Mavlink.Messages;

internal readonly record struct PressureReport(int Index, double PressurePa, double TemperatureC)
{
    /// <summary>No air is at 2,000 hPa, and no aircraft of ours flies at 2,000 Pa.</summary>
    private const double HighestHectopascals = 2000;

    public static PressureReport FromScaledPressure(Payload payload, int index) =>
        new(index, payload.Single(4) * 100.0, payload.Int16(12) / 1e2);

    /// <summary>Null when the message does not renew the pressure. Some PX4 releases send Pa in place of hPa.</summary>
    public static PressureReport? FromHighresImu(Payload payload) => (payload.UInt16(60) & 0x200) == 0
        ? null
        : new(payload.UInt8(62), payload.Single(44) * PascalsPerUnit(payload.Single(44)), payload.Single(56));

    /// <summary>For sources that have used both hPa and Pa under one name.</summary>
    public static double PascalsPerUnit(double pressure) => pressure < HighestHectopascals ? 100 : 1;
}
