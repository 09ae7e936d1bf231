using System.Device.I2c;
using ReliabOnboard.Devices.Calibration;
using ReliabOnboard.Devices.Chips;
using ReliabOnboard.Devices.Tests.Support;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Service.Configuration;
using ReliabOnboard.Service.Hardware;
using ReliabOnboard.Service.PreflightCheck;
using ReliabOnboard.Simulation.Rig;
using ReliabOnboard.Telemetry.Tests.Peers;

namespace ReliabOnboard.Service.Tests.Hardware;

/// <summary>The buses of the shipped configuration, with emulated chips on them, in real time.</summary>
internal sealed class EmulatedPi : IDisposable
{
    private readonly TemporaryFolder _state = new();

    public EmulatedPi(Measurement world, AircraftConfig? config = null)
    {
        var setup = (config ?? Shipped).Sensors.Setup;
        Buses = [.. setup.Buses.Select(bus => new WatchedBus(new EmulatedBus(bus), world))];
        Sensors = new OwnSensors(setup with { Receivers = [] }, new CalibrationFile(_state.Root))
        {
            OpenBus = I2cBus (bus) => Buses[bus.Id.Index],
        };
    }

    public static AircraftConfig Shipped { get; } = AircraftConfig.Load(Repository.PathOf("config/raspberry-pi.yaml"));

    public WatchedBus[] Buses { get; }

    public OwnSensors Sensors { get; }

    public static (string Output, IReadOnlyList<string> Findings) Check(OwnSensors sensors)
    {
        using var output = new StringWriter();
        var findings = new HardwareCheck(sensors, output) { Patience = Eventually.Patience }.Run();
        return (output.ToString(), findings);
    }

    public void Dispose() => _state.Dispose();
}
