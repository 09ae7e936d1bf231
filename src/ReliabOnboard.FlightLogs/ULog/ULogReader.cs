using ReliabOnboard.FlightLogs.Reading;
using ReliabOnboard.FlightLogs.Timing;
using ReliabOnboard.Monitoring.Geometry;
using ReliabOnboard.Monitoring.Samples;

namespace ReliabOnboard.FlightLogs.ULog;

internal static class ULogReader
{
    public static IEnumerable<Sample> Read(LogFile file, DamageReport damage)
    {
        var survey = new ULogSurvey(file);
        var units = SensorTopics.All.SelectMany(sensor => SourcePlan.Choose(survey, sensor)).ToList();
        var decoders = units.GroupBy(decoder => decoder.Topic).ToDictionary(group => group.Key, group => group.ToArray());
        var barometers = units.Where(decoder => decoder.Unit.Kind == ComponentKind.Baro)
            .ToDictionary(decoder => decoder.Unit.Index);

        var ready = new Queue<Sample>();
        var state = new ULogState(survey.StartTimeS, ready.Enqueue);
        var openedStale = new HashSet<Topic>();
        for (var messages = new ULogMessages(file, damage); messages.MoveNext();)
        {
            state.Accept(messages);
            if (messages.Topic is ("sensor_baro", var instance) && barometers.TryGetValue(instance, out var barometer))
            {
                barometer.DriverTemperatureC = messages["temperature"];
            }

            // The logger opens each topic with its last value, however old.
            if (!(messages.TimeS < survey.StartTimeS - ReorderWindow.LengthS && openedStale.Add(messages.Topic)))
            {
                Decode(messages, decoders.GetValueOrDefault(messages.Topic, []), ready);
            }

            while (ready.TryDequeue(out var sample))
            {
                yield return sample;
            }
        }
    }

    private static void Decode(ULogMessages message, UnitDecoder[] decoders, Queue<Sample> ready)
    {
        if (message.Topic is ("vehicle_attitude", 0))
        {
            ready.Enqueue(LoggedAttitude.Carrier(message.TimeS, EulerAngles(message)));
        }

        foreach (var decoder in decoders)
        {
            if (decoder.Decode(message) is { } reading)
            {
                ready.Enqueue(reading);
            }
        }
    }

    private static Vec3 EulerAngles(ULogMessages attitude)
    {
        var (w, x, y, z) = (attitude["q", 0], attitude["q", 1], attitude["q", 2], attitude["q", 3]);
        return new Vec3(
            Math.Atan2(2 * (w * x + y * z), 1 - 2 * (x * x + y * y)),
            Math.Asin(Math.Clamp(2 * (w * y - z * x), -1, 1)),
            Math.Atan2(2 * (w * z + x * y), 1 - 2 * (y * y + z * z)));
    }
}
