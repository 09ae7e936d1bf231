using ReliabOnboard.Devices.Acquisition;
using ReliabOnboard.Devices.Calibration;
using ReliabOnboard.Devices.Setup;
using ReliabOnboard.InputFiles;
using ReliabOnboard.Mavlink;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Service.Hardware;
using ReliabOnboard.Service.Hosting;

namespace ReliabOnboard.Cli.Calibration;

/// <summary>
/// Leads the user through a calibration. It goes by what the sensors read, so both hands can stay on the aircraft.
/// </summary>
internal sealed class CalibrationRun(OwnSensors sensors, TextWriter output, Action<string> say)
{
    // A chip that has given nothing by then is not there.
    private const double FirstReadingS = 10;

    private static readonly TimeSpan Glance = TimeSpan.FromSeconds(0.5);

    private static readonly (ComponentKind[] Kinds, double PatienceS, string Instruction)[] Steps =
    [
        ([ComponentKind.Gyro, ComponentKind.Airspeed], 30, "Leave the aircraft still, with any pitot loosely covered."),
        ([ComponentKind.Accel], 300, "Rest the aircraft for three seconds on each of its six sides."),
        ([ComponentKind.Mag], 300, "Away from steel, turn the aircraft slowly through a full circle with each side down."),
    ];

    private readonly MonotonicClock _clock = new(TimeProvider.System);

    /// <summary>Saves after each step, so an interruption loses only that step.</summary>
    /// <returns>Whether every unit was calibrated.</returns>
    public bool Run(IReadOnlyList<ComponentKind> kinds, CancellationToken interrupt)
    {
        // Nobody should learn only after minutes of turning that the result cannot be kept.
        Write([]);
        var isComplete = true;
        foreach (var (stepKinds, patienceS, instruction) in Steps)
        {
            var session = new CalibrationSession(sensors.Setup.Devices, [.. stepKinds.Intersect(kinds)]);
            if (session.Progress().Count > 0)
            {
                if (!CanOpenBuses())
                {
                    return false;
                }

                say(instruction);
                Gather(session, patienceS, interrupt);
                isComplete &= Save(session);
                interrupt.ThrowIfCancellationRequested();
            }
        }

        return isComplete;
    }

    private bool CanOpenBuses()
    {
        try
        {
            sensors.Setup.Buses.ToList().ForEach(bus => sensors.OpenBus(bus).Dispose());
            return true;
        }
        catch (IOException error)
        {
            say($"error: {error.Message}");
            return false;
        }
    }

    private void Gather(CalibrationSession session, double patienceS, CancellationToken interrupt)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(interrupt);
        Task[] buses =
            [.. sensors.Setup.Buses.Select(bus => Task.Run(() => Read(bus, session, stop.Token), CancellationToken.None))];
        var (startS, said) = (_clock.NowS, "");
        while (!stop.Token.WaitHandle.WaitOne(Glance) && _clock.NowS - startS < patienceS)
        {
            var waiting = session.Progress().FindAll(unit => unit.Result is null);
            if (waiting.TrueForAll(unit => unit.Lack == UnitCalibrator.NoReadings && _clock.NowS - startS > FirstReadingS))
            {
                break;
            }

            var status = string.Join(
                "; ", waiting.Where(unit => unit.Lack != UnitCalibrator.NoReadings).Select(unit => $"{unit.Id}: {unit.Lack}"));
            if (status != said && status != "")
            {
                say($"  {said = status}");
            }
        }

        stop.Cancel();
        Task.WaitAll(buses, CancellationToken.None);
    }

    private void Read(BusSetup bus, CalibrationSession session, CancellationToken stop)
    {
        using var wire = new Wire(() => sensors.OpenBus(bus), bus);
        BusThread.Run(bus, wire, () => _clock.NowS, session.Accept, report: _ => { }, say, stop);
    }

    private bool Save(CalibrationSession session)
    {
        var units = session.Progress();
        Write(units.Where(unit => unit.Result is not null).ToDictionary(unit => unit.Id, unit => unit.Result!));
        foreach (var (id, result, lack) in units)
        {
            output.WriteLine(
                result is null ? $"{id,-10} NOT calibrated: {lack}" : $"{id,-10} saved in {sensors.Calibration.Path}");
        }

        return units.TrueForAll(unit => unit.Result is not null);
    }

    private void Write(Dictionary<ComponentId, Correction> found)
    {
        try
        {
            StateFile.Replace(sensors.Calibration.Path, sensors.Calibration.With(found));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException(new Place(sensors.Calibration.Path), $"cannot be written: {error.Message}");
        }
    }
}
