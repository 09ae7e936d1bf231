using ReliabOnboard.Devices.Acquisition;
using ReliabOnboard.Devices.Calibration;
using ReliabOnboard.Devices.Chips;
using ReliabOnboard.Devices.Setup;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Simulation.Rig;

namespace ReliabOnboard.Devices.Tests.Support;

/// <summary>One emulated bus and its poller, on simulated time.</summary>
internal sealed class Bench(BusSetup setup)
{
    public int TicksPerS { get; init; } = 4000;

    public EmulatedBus Bus { get; } = new(setup);

    public List<Sample> Samples { get; } = [];

    public List<string> Log { get; } = [];

    /// <summary>When each set-up of a chip began.</summary>
    public List<double> SetUpsS { get; } = [];

    public Func<double, DeviceSetup, Measurement> Truth { get; init; } = (_, _) => Wired.World;

    /// <summary>While the reading thread does not run. The chips go on converting.</summary>
    public (double FromS, double ToS) Stall { get; init; }

    public Action<double, EmulatedBus> Meddle { get; init; } = (_, _) => { };

    public Bench Run(double durationS)
    {
        using var wire = new Wire(() => Bus, setup);
        var timeS = 0.0;
        var poller = new BusPoller(setup, wire, Start, Log.Add);
        var maker = new SampleMaker(new Dictionary<ComponentId, Correction>(), Samples.Add);
        for (var tick = 0; tick <= durationS * TicksPerS; tick++)
        {
            timeS = (double)tick / TicksPerS;
            Meddle(timeS, Bus);
            Array.ForEach(Bus.Sockets, socket => socket.RunUntil(timeS, Truth(timeS, socket.Device)));
            if (timeS <= Stall.FromS || timeS >= Stall.ToS)
            {
                poller.Poll(() => timeS, maker.Accept);
            }

            if (tick % (TicksPerS / 10) == 0 && poller.Report(timeS) is { } report)
            {
                Samples.Add(report);
            }
        }

        return this;

        Task<Driver> Start(Func<Driver> open)
        {
            SetUpsS.Add(timeS);
            return BusPoller.StartAtOnce(open);
        }
    }

    public List<Sample> Of(string name, double afterS = 0) =>
        Samples.FindAll(sample => sample.Source.ToString() == name && sample.TimeS > afterS);
}
