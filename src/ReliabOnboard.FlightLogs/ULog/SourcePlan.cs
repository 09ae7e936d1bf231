using ReliabOnboard.Mavlink.Dialects;
using ReliabOnboard.Monitoring.Kinds;

namespace ReliabOnboard.FlightLogs.ULog;

/// <summary>Chooses, for each unit, the one stream that speaks for it throughout the log.</summary>
internal static class SourcePlan
{
    public static IEnumerable<UnitDecoder> Choose(ULogSurvey survey, SensorTopics sensor)
    {
        // The units are the instances of the first topic that was logged at all.
        var topics = sensor.Processed.Prepend(sensor.Driver).Select(topic => survey.Streams(topic, sensor.Kind))
            .Where(streams => streams.Count > 0).ToList();
        if (topics is not [var units, .. var others])
        {
            yield break;
        }

        var candidates = others.SelectMany(streams => streams).ToList();
        foreach (var unit in units)
        {
            // Of equally fast streams a processed one is better, because the autopilot has calibrated it.
            var source = candidates.Where(stream => BelongsTo(survey.DeviceOf(stream), unit, units.Count == 1))
                .Append(unit).MaxBy(stream => stream.Count)!;
            candidates.Remove(source);
            yield return new UnitDecoder(
                new ComponentId(sensor.Kind, unit.Topic.Instance), source.Topic, source == unit ? null : survey.DeviceOf(source),
                new Px4Calibration(survey.Parameters, sensor.Kind, survey.SlotOf(unit)));
        }
    }

    // A stream that moved from one unit to another is used for neither: its part would end in what looks like a dropout.
    private static bool BelongsTo(DeviceTrace device, SensorStream unit, bool isOnlyUnit) => !device.Changed && (isOnlyUnit
        ? device.Id == unit.Device.Id || device.Id == 0 || unit.Device.Id == 0
        : device.Id == unit.Device.Id && device.Id != 0 && !device.Lapsed);
}
