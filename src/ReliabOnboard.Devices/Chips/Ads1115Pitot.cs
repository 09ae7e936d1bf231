using Iot.Device.Ads1115;
using ReliabOnboard.Monitoring.Kinds;

namespace ReliabOnboard.Devices.Chips;

/// <summary>An analogue differential pressure sensor on one input of an ADS1115. The defaults are an MPXV7002's at 5 V.</summary>
internal static class Ads1115Pitot
{
    private const byte Config = 0x01;

    // The input, the range and the mode; not the busy flag.
    private const int SettingBits = 0x7F00;

    public static ChipSetting Input { get; } = new("input", Usual: 0, Least: 0, Most: 3, IsWhole: true);

    public static ChipSetting PaPerVolt { get; } = new("pa_per_volt", Usual: 1000, Least: 1, Most: 100_000);

    public static ChipSetting ZeroVolts { get; } = new("zero_volts", Usual: 2.5, Least: 0, Most: 4);

    public static Chip Chip { get; } = new("ads1115", [ComponentKind.Airspeed], [0x48, 0x49, 0x4A, 0x4B], FastestHz: 50,
        (registers, setup) =>
        {
            var (input, paPerVolt, zeroV) = (InputMultiplexer.AIN0 + (int)setup[Input], setup[PaPerVolt], setup[ZeroVolts]);
            var converter = new Ads1115(registers, input, MeasuringRange.FS4096, DataRate.SPS128, DeviceMode.Continuous);
            registers.Keep(Config, (int)input << 12 | (int)MeasuringRange.FS4096 << 9, SettingBits);
            return () => new Measurement { DynamicPa = (converter.ReadVoltage().Volts - zeroV) * paPerVolt };
        })
    { Settings = [Input, PaPerVolt, ZeroVolts] };
}
