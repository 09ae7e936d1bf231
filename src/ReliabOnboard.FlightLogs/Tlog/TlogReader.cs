using ReliabOnboard.FlightLogs.Reading;
using ReliabOnboard.Mavlink.Framing;
using ReliabOnboard.Mavlink.Messages;
using ReliabOnboard.Mavlink.Translation;
using ReliabOnboard.Monitoring.Samples;

namespace ReliabOnboard.FlightLogs.Tlog;

internal static class TlogReader
{
    /// <param name="tell">Null where only the samples are wanted.</param>
    public static IEnumerable<Sample> Read(LogFile file, DamageReport damage, Action<ControlInput>? tell)
    {
        var (autopilot, firmware) = FindAutopilot(file);
        var ready = new Queue<Sample>();
        var parameters = TlogModes.FirstParameters(file, autopilot, firmware);
        var modes = new TlogModes(autopilot, firmware, parameters, tell);
        var translator = new SampleTranslator(autopilot, firmware, parameters, ready.Enqueue);
        var airframe = new AirframeTranslator(autopilot, firmware, parameters, ready.Enqueue);
        var clock = new TlogClock(file, autopilot, damage);
        var records = new TlogRecords(file, damage);
        var otherVehicles = new SortedSet<byte>();
        while (records.MoveNext())
        {
            var timeS = clock.TimeOf(records);
            if (!records.IsVerified)
            {
                continue;
            }

            var frame = records.Frame;
            modes.Accept(timeS, frame);
            translator.Accept(timeS, frame);
            airframe.Accept(timeS, frame);
            if (frame.Sender.System != autopilot.System && IsAutopilotHeartbeat(frame))
            {
                otherVehicles.Add(frame.Sender.System);
            }

            while (ready.TryDequeue(out var sample))
            {
                yield return sample;
            }
        }

        if (otherVehicles.Count > 0)
        {
            damage.Note($"read the vehicle with system id {autopilot.System} and ignored {string.Join(", ", otherVehicles)}");
        }
    }

    private static bool IsAutopilotHeartbeat(Frame frame) =>
        frame.Id == MessageId.Heartbeat && Heartbeat.Read(frame.Payload).IsFromAutopilot;

    /// <summary>The first autopilot to announce itself or, in a log without heartbeats, the first sender of telemetry.</summary>
    private static (Address, Firmware) FindAutopilot(LogFile file)
    {
        Address? firstSender = null;
        var firmware = Firmware.Generic;
        for (var records = new TlogRecords(file, new DamageReport()); records.MoveNext();)
        {
            var frame = records.Frame;
            if (records.IsVerified && IsAutopilotHeartbeat(frame))
            {
                return (frame.Sender, Heartbeat.Read(frame.Payload).Firmware);
            }

            if (records.IsVerified && frame.Id != MessageId.Heartbeat)
            {
                firstSender ??= frame.Sender;

                // PX4 never sends it.
                firmware = frame.Id == MessageId.RawImu ? Firmware.ArduPilot : firmware;
            }
        }

        return (firstSender ?? default, firmware);
    }
}
