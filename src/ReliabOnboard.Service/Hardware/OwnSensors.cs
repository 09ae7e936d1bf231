using System.Device.I2c;
using ReliabOnboard.Devices.Acquisition;
using ReliabOnboard.Devices.Calibration;
using ReliabOnboard.Devices.Setup;
using ReliabOnboard.InputFiles;
using ReliabOnboard.Mavlink.Link;
using ReliabOnboard.Monitoring;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Service.Hosting;

namespace ReliabOnboard.Service.Hardware;

/// <summary>The sensors that are wired to this computer, and what is known of them.</summary>
internal sealed record OwnSensors(HardwareSetup Setup, CalibrationFile Calibration)
{
    /// <summary>MAVLink has messages for three units of a kind.</summary>
    private const int AutopilotUnits = 3;

    public Func<BusSetup, I2cBus> OpenBus { get; init; } = LinuxBus.Open;

    public static OwnSensors Read(YamlFields file, string stateFolder) => new(
        file.Optional("hardware") is { } hardware ? HardwareReader.Read(hardware) : HardwareSetup.None,
        new CalibrationFile(stateFolder));

    /// <summary>Two sensors under one name would be read as one that jumps between them.</summary>
    public void RefuseNamesOfTheAutopilot(LinkOptions? link)
    {
        foreach (var (id, place) in Setup.Units.Where(unit => link is not null && unit.Id.Index < AutopilotUnits))
        {
            throw new InputException(place, $"{id} is a name of the autopilot's; beside one, count 'unit' from {AutopilotUnits}");
        }
    }

    public List<IInputSource> Sources(MonotonicClock clock, Action<string> log)
    {
        var corrections = Setup.IsEmpty ? [] : Calibration.ReadFor(Setup.Devices);
        if (Uncalibrated(corrections) is { } complaint)
        {
            log($"warning: {complaint}");
        }

        return
        [
            .. Setup.Buses.Select(bus => new BusSource(bus, OpenBus, corrections, clock, log)),
            .. Setup.Receivers.Select(receiver => new ReceiverSource(receiver, clock)),
        ];
    }

    /// <summary>Null if every unit that needs a calibration has one.</summary>
    public string? Uncalibrated(Dictionary<ComponentId, Correction> corrections)
    {
        var lacking = Setup.Units.Select(unit => unit.Id).Where(id => Correction.Kinds.Contains(id.Kind))
            .Except(corrections.Keys);
        return string.Join(", ", lacking) is not "" and var names
            ? $"{Calibration.Path} has no calibration for {names}. Run 'reliab calibrate'"
            : null;
    }

    private sealed class BusSource(
        BusSetup bus, Func<BusSetup, I2cBus> open, Dictionary<ComponentId, Correction> corrections, MonotonicClock clock,
        Action<string> log) : IInputSource
    {
        public string Name => bus.Id.ToString();

        public void Run(Action<MonitorInput> deliver, CancellationToken stop)
        {
            using var wire = new Wire(() => open(bus), bus);
            BusThread.Run(bus, wire, () => clock.NowS, new SampleMaker(corrections, Deliver).Accept, Deliver, log, stop);

            void Deliver(Sample sample) => deliver(new MonitorInput(sample));
        }
    }

    private sealed class ReceiverSource(ReceiverSetup setup, MonotonicClock clock) : IInputSource
    {
        public string Name => $"{setup.Id} on {setup.Line}";

        public void Run(Action<MonitorInput> deliver, CancellationToken stop) =>
            new ReceiverLine(setup, fix => deliver(new MonitorInput(Sample.Gnss(clock.NowS, setup.Id.Index, fix)))).Listen(stop);
    }
}
