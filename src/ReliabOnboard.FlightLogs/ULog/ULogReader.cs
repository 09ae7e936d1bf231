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
        var units = SensorTopics.All.SelectMany(sensor => SourcePlan.Choose(survey, sensor))
            .Select(choice => (choice.Unit, choice.Source.Topic,
                Decoder: new UnitDecoder(choice.Unit, new Calibration(survey.Parameters, choice.Unit.Kind, choice.Source.Device.Id))))
            .ToList();
        var decoders = units.GroupBy(unit => unit.Topic, unit => unit.Decoder).ToDictionary(group => group.Key, group => group.ToArray());
        var barometers = units.Where(unit => unit.Unit.Kind == ComponentKind.Baro).ToDictionary(unit => unit.Unit.Index, unit => unit.Decoder);

        var ready = new Queue<Sample>();
        var state = new ULogState(survey.StartTimeS, ready.Enqueue);
        for (var messages = new ULogMessages(file, damage); messages.MoveNext();)
        {
            state.Accept(messages);
            if (messages.Topic is ("sensor_baro", var instance) && barometers.TryGetValue(instance, out var barometer))
            {
                barometer.DriverTemperatureC = messages["temperature"];
            }
            else if (messages.Topic is ("vehicle_attitude", 0))
            {
                ready.Enqueue(LoggedAttitude.Carrier(messages.TimeS, EulerAngles(messages)));
            }

            foreach (var decoder in decoders.GetValueOrDefault(messages.Topic, []))
            {
                if (decoder.Decode(messages) is { } reading)
                {
                    ready.Enqueue(reading);
                }
            }

            while (ready.TryDequeue(out var sample))
            {
                // The logger opens each topic with its last value, however old.
                if (!(sample.TimeS < survey.StartTimeS - ReorderWindow.LengthS))
                {
                    yield return sample;
                }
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
