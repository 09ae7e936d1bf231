using Iot.Device.Lps22hb;
using ReliabOnboard.Monitoring.Kinds;

namespace ReliabOnboard.Devices.Chips;

internal static class Lps22Hb
{
    private const byte WhoAmI = 0x0F;
    private const byte Control1 = 0x10;
    private const byte Status = 0x27;
    private const byte PressureReady = 0x01;

    public static Chip Chip { get; } = new("lps22hb", [ComponentKind.Baro], [0x5C, 0x5D], FastestHz: 50, (registers, _) =>
    {
        var baro = new Lps22hb(registers, OutputRate.DataRate75Hz, LowPassFilter.Odr9);
        registers.Keep(Control1, 0b0_101_10_1_0);

        // The pressure is read last, since its top byte lets the next conversion in. The binding swallows bus errors.
        return () => (registers[Status] & PressureReady) == 0 ? null
            : baro.TryReadTemperature(out var temperature) && baro.TryReadPressure(out var pressure)
                ? new Measurement { PressurePa = pressure.Pascals, TemperatureC = temperature.DegreesCelsius }
                : throw new IOException("a transfer failed");
    })
    { Id = new ChipId(WhoAmI, 0xB1) };
}
