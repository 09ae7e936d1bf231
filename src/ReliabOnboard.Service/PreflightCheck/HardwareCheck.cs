using System.Device.I2c;
using ReliabOnboard.Devices.Acquisition;
using ReliabOnboard.Devices.Calibration;
using ReliabOnboard.Devices.Setup;
using ReliabOnboard.Monitoring.Geometry;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Service.Hardware;

namespace ReliabOnboard.Service.PreflightCheck;

/// <summary>Probes each wired sensor, prints what it reads, and collects the reasons for a no-go.</summary>
internal sealed class HardwareCheck(OwnSensors sensors, TextWriter output)
{
    // Far beyond a bad mounting by eye, and far short of a wrong right angle.
    private const double LargestTiltBetweenImusDeg = 20;

    private readonly List<string> _findings = [];
    private readonly List<Sample> _readings = [];

    /// <summary>The slowest chip is set up and read within half a second.</summary>
    public TimeSpan Patience { get; init; } = TimeSpan.FromSeconds(5);

    public IReadOnlyList<string> Run()
    {
        var corrections = sensors.Setup.IsEmpty ? [] : sensors.Calibration.ReadFor(sensors.Setup.Devices);
        foreach (var bus in sensors.Setup.Buses)
        {
            ProbeBus(bus, corrections);
        }

        foreach (var receiver in sensors.Setup.Receivers)
        {
            var (found, problem) = ReceiverLine.Probe(receiver);
            Report($"{receiver.Id}", $"GNSS on {receiver.Line}", found, problem);
        }

        CompareMountings();
        return sensors.Uncalibrated(corrections) is { } complaint ? [.. _findings, complaint] : _findings;
    }

    private void ProbeBus(BusSetup bus, Dictionary<ComponentId, Correction> corrections)
    {
        var protocol = bus.IsSpi ? "SPI" : "I2C";
        I2cBus opened;
        try
        {
            opened = sensors.OpenBus(bus);
        }
        catch (IOException error)
        {
            Report($"{bus.Id}", protocol, found: null, error.Message);
            return;
        }

        using var wire = new Wire(() => opened, bus);
        var isHeldLow = BusThread.StartAside(wire.IsHeldLow);
        var problem = !isHeldLow.Wait(Patience) ? Wire.Hangs : isHeldLow.Result ? Wire.HeldLow : null;
        Report($"{bus.Id}", protocol, problem is null ? bus.Path : null, problem);
        var probe = new BusProbe(bus, wire);
        foreach (var device in problem is null ? bus.Devices : [])
        {
            var attempt = BusThread.StartAside(() => probe.Try(device));
            if (!attempt.Wait(Patience))
            {
                Report($"{bus.Id}", $"{device}", found: null, Wire.Hangs);
                return;
            }

            Show(attempt.Result, corrections);
        }
    }

    private void Show(ProbeResult result, Dictionary<ComponentId, Correction> corrections)
    {
        if (result.Measurement is not { } measurement)
        {
            Report(string.Join(", ", result.Device.Units), $"{result.Device}", found: null, result.Problem);
            return;
        }

        var chip = result.Relative is null ? $"{result.Device}" : $"{result.Device}, really {result.Relative}";
        new SampleMaker(corrections, sample =>
        {
            _readings.Add(sample);
            var (text, doubt) =
                (ReadingAtRest.Describe(sample), ReadingAtRest.Doubt(sample, corrections.ContainsKey(sample.Source)));
            Report($"{sample.Source}", chip, text, doubt is null ? null : $"it reads {text}. {doubt}");
        }).Accept(0, result.Device, measurement);
    }

    private void CompareMountings()
    {
        var accels = _readings.FindAll(sample => sample.Source.Kind == ComponentKind.Accel);
        foreach (var other in accels.Skip(1))
        {
            if (AngleDeg(accels[0].Vector, other.Vector) is > LargestTiltBetweenImusDeg and var angle)
            {
                _findings.Add(
                    $"{accels[0].Source} and {other.Source} are {angle:F0}° apart on which way is down. Check their 'rotation'");
            }
        }

        static double AngleDeg(Vec3 one, Vec3 other) =>
            double.RadiansToDegrees(Math.Atan2(one.Cross(other).Length, one.Dot(other)));
    }

    private void Report(string name, string what, string? found, string? problem)
    {
        output.WriteLine($"{name,-14} {what}: {found ?? "not working"}");
        if (problem is not null)
        {
            _findings.Add($"{name} ({what}): {problem}");
        }
    }
}
