using ReliabOnboard.Devices.Acquisition;
using ReliabOnboard.Devices.Calibration;
using ReliabOnboard.Devices.Chips;
using ReliabOnboard.Devices.Nmea;
using ReliabOnboard.Devices.Setup;
using ReliabOnboard.Monitoring.Geometry;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Simulation.Faults;

namespace ReliabOnboard.Simulation.Rig;

/// <summary>
/// Puts a flight's readings into emulated chips, and takes them out again with the bindings, pollers and NMEA reader that fly.
/// It all runs on the samples' own time and on one thread, so the result is always the same.
/// </summary>
internal sealed class EmulatedHardware : IDisposable
{
    private readonly List<Sample> _instant = [];
    private readonly Dictionary<ComponentId, ChipSocket> _sockets = [];
    private readonly Dictionary<ComponentId, NmeaReceiver> _receivers;
    private readonly List<(Wire Wire, BusPoller Poller)> _buses = [];
    private readonly Cadence _reports = new(BusPoller.ReportHz);
    private readonly Vec3[] _accelMps2 = new Vec3[ComponentId.MaxUnits];
    private readonly WiringFaults _faults;
    private readonly OnMeasurement _deliver;
    private readonly Func<double> _clock;
    private double _nowS;

    public EmulatedHardware(HardwareSetup setup, IEnumerable<Fault> faults)
    {
        Dictionary<ComponentId, EmulatedBus> buses = [];
        foreach (var bus in setup.Buses)
        {
            var emulated = buses[bus.Id] = new EmulatedBus(bus);
            var wire = new Wire(() => emulated, bus);
            _buses.Add((wire, new BusPoller(bus, wire, BusPoller.StartAtOnce, log: _ => { })));
            foreach (var socket in emulated.Sockets)
            {
                socket.Device.Units.ToList().ForEach(unit => _sockets.Add(unit, socket));
            }
        }

        _receivers = setup.Receivers.ToDictionary(
            receiver => receiver.Id,
            receiver => new NmeaReceiver(reading => _instant.Add(Sample.Gnss(_nowS, receiver.Id.Index, reading))));
        _faults = new WiringFaults(faults, buses, _sockets);

        // A FIFO's readings are a little older than the poll, and the monitor would take them as arriving now.
        _deliver = new SampleMaker(
            new Dictionary<ComponentId, Correction>(), sample => _instant.Add(sample with { TimeS = _nowS })).Accept;
        _clock = () => _nowS;
    }

    /// <summary>Samples of units that are not wired here, such as the autopilot's, pass as they are.</summary>
    public IEnumerable<Sample> Acquire(IEnumerable<Sample> readings)
    {
        foreach (var reading in readings)
        {
            if (reading.TimeS > _nowS)
            {
                Poll();
                for (var i = 0; i < _instant.Count; i++)
                {
                    yield return _instant[i];
                }

                _instant.Clear();
                _nowS = reading.TimeS;
            }

            Sense(reading);
        }
    }

    public void Dispose() => _buses.ForEach(bus => bus.Wire.Dispose());

    private void Poll()
    {
        _faults.Apply(_nowS);
        var reportIsDue = _reports.IsDue(_nowS);
        foreach (var (_, poller) in _buses)
        {
            poller.Poll(_clock, _deliver);
            if (reportIsDue && poller.Report(_nowS) is { } report)
            {
                _instant.Add(report);
            }
        }

        _instant.Sort(static (one, other) => one.Source.CompareTo(other.Source));
    }

    private void Sense(in Sample reading)
    {
        if (_receivers.TryGetValue(reading.Source, out var receiver))
        {
            receiver.Push(NmeaTalker.Epoch(_nowS, reading.GnssReading));
        }
        else if (!_sockets.TryGetValue(reading.Source, out var socket))
        {
            _instant.Add(reading);
        }
        else if (reading.Source.Kind == ComponentKind.Accel)
        {
            // It comes just ahead of its gyro, and the chip converts the two together.
            _accelMps2[reading.Source.Index] = reading.Vector;
        }
        else
        {
            socket.RunUntil(_nowS, AtTheChip(socket.Device, reading));
        }
    }

    private Measurement AtTheChip(DeviceSetup device, in Sample reading) => reading.Source.Kind switch
    {
        ComponentKind.Gyro =>
            new() { AccelMps2 = InAxesOf(device, _accelMps2[device.Unit]), GyroRadPerS = InAxesOf(device, reading.Vector) },
        ComponentKind.Mag => new() { FieldUt = InAxesOf(device, reading.Vector) },
        ComponentKind.Baro => new() { PressurePa = reading.PressurePa, TemperatureC = reading.TemperatureC },
        ComponentKind.Airspeed => new() { DynamicPa = SampleMaker.AirKgPerM3 / 2 * reading.AirspeedMps * reading.AirspeedMps },
        _ => new() { VoltageV = reading.VoltageV, CurrentA = reading.CurrentA },
    };

    private static Vec3 InAxesOf(DeviceSetup device, Vec3 body) =>
        new(body.Dot(device.ToBody(new(1, 0, 0))), body.Dot(device.ToBody(new(0, 1, 0))), body.Dot(device.ToBody(new(0, 0, 1))));
}
