using ReliabOnboard.InputFiles;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Simulation.Faults;
using ReliabOnboard.Simulation.Flight;
using ReliabOnboard.Simulation.Rig;

namespace ReliabOnboard.Simulation.Scenarios;

internal static class ScenarioReader
{
    private const int Version = 1;

    // Time to take off and land again; and two days.
    private const double ShortestS = 30;
    private const double LongestS = 48 * 3600;
    private const double FastestImuHz = 1000;
    private const double FastestOtherHz = 50;
    private const int MostFaults = 1000;

    public static Scenario Read(string name, YamlValue document)
    {
        var fields = document.Fields("version", "description", "airframe", "duration", "seed", "units", "rates_hz", "faults");
        if (fields.Optional("version") is { } version && version.WholeNumber() != Version)
        {
            throw version.Error($"this program reads scenarios of version {Version}");
        }

        var usual = new FlightOptions();
        var units = fields.Optional("units")?.Fields("imu", "mag", "baro", "gnss", "battery", "bus", "motor");
        var rates = fields.Optional("rates_hz")?.Fields("imu", "mag", "baro", "gnss");
        int Count(string key, int otherwise) => units?.Optional(key)?.WholeNumber(0, ComponentId.MaxUnits) ?? otherwise;
        double Rate(string key, double otherwise, double fastest = FastestOtherHz) =>
            rates?.Optional(key)?.Number(1, fastest) ?? otherwise;
        var airframe = fields.Optional("airframe")?.Choice<Airframe>("airframe") ?? usual.Airframe;
        var flight = new FlightOptions
        {
            Airframe = airframe,
            Motors = ReadMotors(units?.Optional("motor"), airframe),
            DurationS = fields.Optional("duration") is { } duration ? ReadDuration(duration) : usual.DurationS,
            Seed = fields.Optional("seed")?.WholeNumber() ?? usual.Seed,
            Imus = Count("imu", usual.Imus),
            Magnetometers = Count("mag", usual.Magnetometers),
            Barometers = Count("baro", usual.Barometers),
            GnssReceivers = Count("gnss", usual.GnssReceivers),
            Batteries = Count("battery", usual.Batteries),
            Buses = units?.Optional("bus")?.WholeNumber(1, ComponentId.MaxUnits) ?? usual.Buses,
            ImuHz = Rate("imu", usual.ImuHz, FastestImuHz),
            MagHz = Rate("mag", usual.MagHz),
            BaroHz = Rate("baro", usual.BaroHz),
            GnssHz = Rate("gnss", usual.GnssHz),
        };
        var faults = fields.Optional("faults")?.Items() ?? [];
        return faults.Count > MostFaults
            ? throw faults[MostFaults].Error($"more than the limit of {MostFaults} faults")
            : new Scenario(
                name, fields.Optional("description")?.Text() ?? "", flight, [.. faults.Select(line => ReadFault(line, flight))]);
    }

    private static int ReadMotors(YamlValue? count, Airframe airframe) => (airframe, count) switch
    {
        (Airframe.FixedWing, _) => count?.WholeNumber(0, 1) ?? 1,
        (_, { } given) => given.WholeNumber() is 0 or 4 or 6 or 8
            ? given.WholeNumber()
            : throw given.Error("a multicopter has 4, 6 or 8 motors, or 0 to leave them out"),
        _ => 4,
    };

    private static double ReadDuration(YamlValue value) => value.Seconds() is >= ShortestS and <= LongestS
        ? value.Seconds()
        : throw value.Error($"a flight lasts from {ShortestS}s to {LongestS / 3600}h");

    private static Fault ReadFault(YamlValue line, FlightOptions flight)
    {
        var fault = FaultText.Parse(line.Text(), line.Place, hasWiring: true);
        var fitted = fault.Target.Kind switch
        {
            ComponentKind.Gyro or ComponentKind.Accel => flight.Imus,
            ComponentKind.Mag => flight.Magnetometers,
            ComponentKind.Baro => flight.Barometers,
            ComponentKind.Gnss => flight.GnssReceivers,
            ComponentKind.Battery => flight.Batteries,
            ComponentKind.Airspeed => flight.Airframe == Airframe.FixedWing ? 1 : 0,
            ComponentKind.Motor or ComponentKind.Airframe => flight.Motors,
            ComponentKind.Bus => Harness.For(flight).Buses.Count,
            _ => 1,
        };
        return fault.Target.Index >= fitted ? throw line.Error($"this aircraft has no {fault.Target}")
            : fault.StartS >= flight.DurationS ? throw line.Error($"the flight is over after {flight.DurationS}s")
            : fault is { Kind: FaultKind.Reset, DurationS: < double.PositiveInfinity }
                ? throw line.Error("a reset takes no 'for'")
            : fault;
    }
}
