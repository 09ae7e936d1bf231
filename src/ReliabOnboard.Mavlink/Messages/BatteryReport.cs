namespace ReliabOnboard.Mavlink.Messages;

/// <summary>A battery as SYS_STATUS or BATTERY_STATUS gives it. What the sender does not measure is NaN.</summary>
internal readonly record struct BatteryReport(int Index, double VoltageV, double CurrentA, double RemainingFraction)
{
    private const int Cells = 10;
    private const int ExtraCells = 4;

    public static BatteryReport FromSysStatus(Payload payload) =>
        Scale(0, IsMeasured(payload.UInt16(14)) ? payload.UInt16(14) : double.NaN, payload.Int16(16), payload.Int8(30));

    public static BatteryReport FromBatteryStatus(Payload payload)
    {
        // A pack without cell readings puts its whole voltage in the first cells, so the sum is right either way.
        var millivolts = IsMeasured(payload.UInt16(10)) ? 0 : double.NaN;
        for (var cell = 0; cell < Cells + ExtraCells; cell++)
        {
            var reading = payload.UInt16(cell < Cells ? 10 + 2 * cell : 41 + 2 * (cell - Cells));
            millivolts += IsMeasured(reading) ? reading : 0;
        }

        return Scale(payload.UInt8(32), millivolts, payload.Int16(30), payload.Int8(35));
    }

    /// <summary>By MAV_BATTERY_FUNCTION it feeds only the avionics or a payload.</summary>
    public static bool IsSideLoad(Payload batteryStatus) => batteryStatus.UInt8(33) is 3 or 4;

    private static bool IsMeasured(ushort millivolts) => millivolts != ushort.MaxValue;

    private static BatteryReport Scale(int index, double millivolts, short centiamps, sbyte percent) =>
        new(index, millivolts / 1e3, centiamps == -1 ? double.NaN : centiamps / 1e2, percent < 0 ? double.NaN : percent / 1e2);
}
