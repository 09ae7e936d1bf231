using System.Device.I2c;
using Iot.Device.Bmxx80;
using Iot.Device.Bmxx80.PowerMode;
using ReliabOnboard.Monitoring.Kinds;

namespace ReliabOnboard.Devices.Chips;

/// <summary>Bosch's barometers, converting continuously so that a read never sleeps.</summary>
internal static class Bmx280
{
    private const byte ChipIdRegister = 0xD0;
    private const byte MeasureControl = 0xF4;
    private const byte Data = 0xF7;

    // The binding resets the chip and does not wait out the 2 ms that it needs to start.
    private const int StartUpMs = 3;

    public static Chip Bmp280 { get; } = Describe("bmp280", 0x58, device => new Bmp280(device));

    public static Chip Bme280 { get; } = Describe("bme280", 0x60, device => new Bme280(device));

    private static Chip Describe(string name, byte id, Func<I2cDevice, Bmx280Base> bind) =>
        new(name, [ComponentKind.Baro], [0x76, 0x77], FastestHz: 30, (registers, _) => Start(bind(registers), registers))
        {
            Id = new ChipId(ChipIdRegister, id),
        };

    private static Measure Start(Bmx280Base baro, Registers registers)
    {
        Thread.Sleep(StartUpMs);
        baro.StandbyTime = StandbyTime.Ms0_5;
        baro.TemperatureSampling = Sampling.UltraLowPower;
        baro.PressureSampling = Sampling.HighResolution;
        baro.SetPowerMode(Bmx280PowerMode.Normal);
        registers.Keep(MeasureControl, 0b001_100_11);
        return () =>
        {
            // Until the first conversion both hold 0x80000, which the binding turns into a plausible pressure.
            var isConverted = registers.Latch(Data, 6) is not [0x80, 0, 0, 0x80, 0, 0];
            return isConverted && baro.TryReadTemperature(out var temperature) && baro.TryReadPressure(out var pressure)
                ? new Measurement { PressurePa = pressure.Pascals, TemperatureC = temperature.DegreesCelsius }
                : null;
        };
    }
}
