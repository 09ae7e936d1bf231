using Iot.Device.Adc;
using ReliabOnboard.Monitoring.Kinds;
using UnitsNet;

namespace ReliabOnboard.Devices.Chips;

/// <summary>Texas Instruments' battery monitors, averaging over about 35 ms to smooth the motors' ripple.</summary>
internal static class Ina
{
    private const byte Config = 0x00;
    private const byte MaskEnable = 0x06;
    private const byte DeviceId = 0x3F;
    private const int ConversionReady = 0x08;

    // 32 V, ±320 mV and 32 samples of each. The binding's setter for the shunt's samples writes to the wrong bits.
    private const int Ina219Config = 0x3EEF;

    // What the 16 bits of each register span.
    private const double Ina219BusSpanV = 32.768;
    private const double Ina219ShuntSpanV = 0.65536;
    private const double Ina236ShuntLimitV = 0.08192;

    public static ChipSetting ShuntOhms { get; } = new("shunt_ohms", Usual: null, Least: 1e-5, Most: 10);

    public static Chip Ina219 { get; } = new("ina219", [ComponentKind.Battery], [.. Enumerable.Range(0x40, 16)], FastestHz: 25,
        (registers, setup) =>
        {
            var (monitor, shuntOhms) = (new Ina219(registers), setup[ShuntOhms]);
            registers.Write([Config, Ina219Config >> 8, Ina219Config & 0xFF]);
            registers.Keep(Config, Ina219Config, mask: 0xFFFF);
            return () =>
            {
                // The binding reads the unsigned register as signed, and the signed one as unsigned.
                var (busV, shuntV) = (monitor.ReadBusVoltage().Volts, monitor.ReadShuntVoltage().Volts);
                return new Measurement
                {
                    VoltageV = busV < 0 ? busV + Ina219BusSpanV : busV,
                    CurrentA = (shuntV > Ina219ShuntSpanV / 2 ? shuntV - Ina219ShuntSpanV : shuntV) / shuntOhms,
                };
            };
        })
    { Settings = [ShuntOhms] };

    public static Chip Ina236 { get; } = new(
        "ina236", [ComponentKind.Battery], [0x40, 0x41, 0x42, 0x43, 0x48, 0x49, 0x4A, 0x4B], FastestHz: 20, (registers, setup) =>
        {
            var shunt = ElectricResistance.FromOhms(setup[ShuntOhms]);
            var monitor = new Ina236(registers, shunt, ElectricCurrent.FromAmperes(Ina236ShuntLimitV / shunt.Ohms))
            {
                AverageOverNoSamples = 16,
            };
            registers.Keep(Config, 0x0527, mask: 0x1FFF);

            // The current register, because the binding reads a negative shunt voltage as a large positive one.
            return () => (registers.Word(MaskEnable) & ConversionReady) == 0
                ? null
                : new Measurement { VoltageV = monitor.ReadBusVoltage().Volts, CurrentA = monitor.ReadCurrent().Amperes };
        })
    { Id = new ChipId(DeviceId, 0xA0), Settings = [ShuntOhms] };
}
