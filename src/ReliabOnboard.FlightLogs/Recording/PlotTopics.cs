using System.Buffers;
using System.Text.Json;
using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Kinds;

namespace ReliabOnboard.FlightLogs.Recording;

/// <summary>Health and risk as plain numbers, since a viewer can plot neither words nor the members of a list.</summary>
internal sealed class PlotTopics(Recorder recorder)
{
    public const string Prefix = "/plot/";
    public const string Health = Prefix + "health";
    public const string RiskPrefix = Prefix + "risk/";

    private readonly SortedDictionary<ComponentId, HealthState> _states = [];
    private readonly ArrayBufferWriter<byte> _text = new();

    public void Hear(MonitorEvent happening)
    {
        if (happening is HealthEvent health)
        {
            _states[health.Component] = health.State;
        }
        else if (happening is RiskEvent risk)
        {
            // A risk follows every change of health, and comes every second, so the lines have corners and no ramps.
            Record(Health, risk.TimeS, _states.Select(entry => ($"{entry.Key}", NumberOf(entry.Value))));
            foreach (var hazard in risk.Hazards)
            {
                Record(RiskPrefix + hazard.Name, risk.TimeS,
                    [("probability", hazard.Probability), ("log10", Math.Log10(hazard.Probability)),
                        ("level", (int)hazard.Level)]);
            }
        }
    }

    private static double NumberOf(HealthState state) => state switch
    {
        HealthState.Healthy => 0,
        HealthState.Unknown => 1,
        HealthState.Recovering => 2,
        HealthState.Suspect => 3,
        _ => 4,
    };

    private void Record(string topic, double timeS, IEnumerable<(string Name, double Value)> fields)
    {
        _text.ResetWrittenCount();
        using (var json = new Utf8JsonWriter(_text))
        {
            json.WriteStartObject();
            foreach (var (name, value) in fields.Prepend(("t", timeS)).Where(field => double.IsFinite(field.Item2)))
            {
                json.WriteNumber(name, value);
            }

            json.WriteEndObject();
        }

        recorder.Record(topic, timeS, _text.WrittenSpan);
    }
}
