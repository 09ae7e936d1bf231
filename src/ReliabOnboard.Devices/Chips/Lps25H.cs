using Iot.Device.Lps25h;
using ReliabOnboard.Monitoring.Kinds;

namespace ReliabOnboard.Devices.Chips;

internal static class Lps25H
{
    private const byte WhoAmI = 0x0F;
    private const byte Control1 = 0x20;
    private const byte Status = 0x27;
    private const byte PressureReady = 0x02;

    public static Chip Chip { get; } = new("lps25h", [ComponentKind.Baro], [0x5C, 0x5D], FastestHz: 20, (registers, _) =>
    {
        var baro = new Lps25h(registers);
        registers.Keep(Control1, 0xC4);
        return () => (registers[Status] & PressureReady) == 0
            ? null
            : new Measurement { PressurePa = baro.Pressure.Pascals, TemperatureC = baro.Temperature.DegreesCelsius };
    })
    { Id = new ChipId(WhoAmI, 0xBD) };
}
