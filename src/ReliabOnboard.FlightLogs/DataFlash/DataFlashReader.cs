using ReliabOnboard.FlightLogs.Reading;
using ReliabOnboard.Monitoring.Samples;

namespace ReliabOnboard.FlightLogs.DataFlash;

internal static class DataFlashReader
{
    public static IEnumerable<Sample> Read(
        Func<DamageReport, DataFlashRecords> open, DamageReport damage, Action<ControlInput> tell)
    {
        var ready = new Queue<Sample>();
        var state = new DataFlashState(InitialState.Survey(open(new DamageReport())), ready.Enqueue);
        var sensors = new DataFlashSensors(ready.Enqueue);
        var modes = new DataFlashModes(tell);
        var airframe = new DataFlashAirframe(modes, ready.Enqueue);
        for (var records = open(damage); records.MoveNext();)
        {
            if (!double.IsNaN(records.TimeS))
            {
                sensors.Accept(records);
            }

            // NaN for a column that is not there would pass for a fault of the sensor.
            if (records.IsIncomplete)
            {
                damage.UnreadableMessage();
                ready.Clear();
            }

            modes.Accept(records);
            DataFlashMessages.Accept(records, tell);
            state.Accept(records);
            airframe.Accept(records);
            while (ready.TryDequeue(out var sample))
            {
                yield return sample;
            }
        }
    }
}
