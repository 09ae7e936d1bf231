using ReliabOnboard.FlightLogs.Reading;
using ReliabOnboard.FlightLogs.Timing;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.Samples;

namespace ReliabOnboard.FlightLogs.ULog;

internal static class ULogReader
{
    public static IEnumerable<Sample> Read(LogFile file, DamageReport damage, Action<ControlInput> tell)
    {
        var survey = new ULogSurvey(file);
        var units = SensorTopics.All.SelectMany(sensor => SourcePlan.Choose(survey, sensor)).ToList();
        var decoders = units.GroupBy(decoder => decoder.Topic).ToDictionary(group => group.Key, group => group.ToArray());
        var barometers = units.Where(decoder => decoder.Unit.Kind == ComponentKind.Baro)
            .ToDictionary(decoder => decoder.Unit.Index);

        var ready = new Queue<Sample>();
        var state = new ULogState(survey.StartTimeS, ready.Enqueue);
        var modes = new ULogModes(survey, tell);
        var airframe = new ULogAirframe(survey, ready.Enqueue);
        var openedStale = new HashSet<Topic>();
        for (var messages = new ULogMessages(file, damage) { OnText = tell }; messages.MoveNext();)
        {
            modes.Accept(messages);
            state.Accept(messages);
            airframe.Accept(messages);
            if (messages.Topic is ("sensor_baro", var instance) && barometers.TryGetValue(instance, out var barometer))
            {
                barometer.DriverTemperatureC = messages["temperature"];
            }

            // The logger opens each topic with its last value, however old.
            if (decoders.TryGetValue(messages.Topic, out var ofTopic)
                && !(messages.TimeS < survey.StartTimeS - ReorderWindow.LengthS && openedStale.Add(messages.Topic)))
            {
                Decode(messages, ofTopic, ready, damage);
            }

            while (ready.TryDequeue(out var sample))
            {
                yield return sample;
            }
        }
    }

    private static void Decode(ULogMessages message, UnitDecoder[] decoders, Queue<Sample> ready, DamageReport damage)
    {
        foreach (var decoder in decoders)
        {
            // NaN for a field that is not there would pass for a fault of the sensor.
            if (decoder.Decode(message) is { } reading && !message.IsIncomplete)
            {
                ready.Enqueue(reading);
            }
        }

        if (message.IsIncomplete)
        {
            damage.UnreadableMessage();
        }
    }
}
