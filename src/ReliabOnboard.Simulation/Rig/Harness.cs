using ReliabOnboard.Devices.Chips;
using ReliabOnboard.Devices.Setup;
using ReliabOnboard.Monitoring.Geometry;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Simulation.Flight;

namespace ReliabOnboard.Simulation.Rig;

/// <summary>
/// Wires up a simulated aircraft. Units of a kind are unlike chips, each turned another way, dealt out over the buses.
/// </summary>
internal static class Harness
{
    private const int MultiplexerAddress = 0x70;
    private const double ShuntOhms = 0.001;

    private static readonly Chip[] Imus = [Mpu.Mpu6050, Lsm9Ds1.Inertial, Bno055.Chip, Mpu.Mpu6500, Mpu.Mpu9250];
    private static readonly Chip[] Magnetometers = [Hmc5883L.Chip, Lsm9Ds1.Magnetic, Ak8963.Chip, Bmm150.Chip];
    private static readonly Chip[] Barometers = [Bmx280.Bmp280, Lps22Hb.Chip, Lps25H.Chip, Bmx280.Bme280];
    private static readonly Chip[] BatteryMonitors = [Ina.Ina236, Ina.Ina219];

    public static HardwareSetup For(FlightOptions flight)
    {
        DeviceSetup[] devices =
        [
            .. Units(Imus, flight.Imus, flight.ImuHz),
            .. Units(Magnetometers, flight.Magnetometers, flight.MagHz),
            .. Units(Barometers, flight.Barometers, flight.BaroHz),
            .. Units([Ads1115Pitot.Chip], flight.Airframe == Airframe.FixedWing ? 1 : 0, flight.BaroHz),
            .. Units(BatteryMonitors, flight.Batteries, FlightOptions.BatteryHz),
        ];
        return new HardwareSetup(
            [
                .. devices.GroupBy(device => device.Unit % flight.Buses).Select(
                    bus => new BusSetup(new ComponentId(ComponentKind.Bus, bus.Key), bus.Key, MultiplexerAddress, [.. bus])),
            ],
            [
                .. Enumerable.Range(0, flight.GnssReceivers)
                    .Select(
                        unit => new ReceiverSetup(new ComponentId(ComponentKind.Gnss, unit), Port: "", Baud: 0, Place: default)),
            ]);
    }

    private static IEnumerable<DeviceSetup> Units(Chip[] chips, int count, double rateHz) =>
        from unit in Enumerable.Range(0, count)
        let chip = chips[unit % chips.Length]
        select new DeviceSetup(chip, unit, chip.Addresses[0], rateHz)
        {
            Channel = unit,
            Mounting = Rotation.FromEuler(rollRad: unit / 2 * Math.PI, pitchRad: 0, yawRad: unit * Math.PI / 2),
            Settings = new Dictionary<ChipSetting, double> { [Ina.ShuntOhms] = ShuntOhms },
        };
}
