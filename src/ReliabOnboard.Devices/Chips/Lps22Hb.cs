using ReliabOnboard.Monitoring.Kinds;

namespace ReliabOnboard.Devices.Chips;

/// <summary>
/// ST's barometer. Iot.Device's binding is not used: it reads several bytes at once, which on I²C the datasheet forbids with
/// block update.
/// </summary>
internal static class Lps22Hb
{
    private const byte WhoAmI = 0x0F;
    private const byte Control1 = 0x10;
    private const byte Control2 = 0x11;
    private const byte Status = 0x27;
    private const byte PressureOut = 0x28;
    private const byte TemperatureOut = 0x2B;
    private const byte FilterReset = 0x33;

    private const byte SoftReset = 0x04;
    private const byte NoStepping = 0x00;
    private const byte At75HzFilteredInBlocks = 0b0_101_10_1_0;
    private const byte PressureReady = 0x01;

    private const int ResetMs = 1;
    private const double PaPerCount = 100.0 / 4096;
    private const double CelsiusPerCount = 0.01;

    public static Chip Chip { get; } = new("lps22hb", [ComponentKind.Baro], [0x5C, 0x5D], FastestHz: 50, Start)
    {
        Id = new ChipId(WhoAmI, 0xB1),
    };

    private static Measure Start(Registers registers, DeviceSetup setup)
    {
        registers[Control2] = SoftReset;
        Thread.Sleep(ResetMs);
        registers[Control2] = NoStepping;
        registers[Control1] = At75HzFilteredInBlocks;
        _ = registers[FilterReset];
        registers.Keep(Control1, At75HzFilteredInBlocks);

        // The pressure is read last, since its top byte lets the next conversion in.
        return () => (registers[Status] & PressureReady) == 0 ? null : new Measurement
        {
            TemperatureC = OneByOne(TemperatureOut, bytes: 2) * CelsiusPerCount,
            PressurePa = OneByOne(PressureOut, bytes: 3) * PaPerCount,
        };

        int OneByOne(byte first, int bytes)
        {
            var value = 0;
            for (var i = 0; i < bytes; i++)
            {
                value |= registers[(byte)(first + i)] << 8 * i;
            }

            return Counts.Signed(value, 8 * bytes);
        }
    }
}
