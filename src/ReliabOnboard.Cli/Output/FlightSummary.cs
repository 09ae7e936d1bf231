using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Telemetry.Payloads;

namespace ReliabOnboard.Cli.Output;

/// <summary>Gathers how a flight ended and how bad it got.</summary>
internal sealed class FlightSummary
{
    // Units report one by one at the start, and until all have, the risk is that of a poorer aircraft.
    private const double DiscoveryS = 3;

    private readonly FoldedState _state = new();
    private readonly OrderedDictionary<string, (double TimeS, HazardRisk Risk)> _worst = [];
    private readonly OrderedDictionary<(FallbackAction, FallbackStatus, string?), (FallbackEvent First, int Times)> _taken = [];
    private double? _startS;
    private bool _illustrativeRates;
    private SummaryEvent? _end;

    public void Hear(MonitorEvent happening)
    {
        _startS ??= happening.TimeS;
        switch (happening)
        {
            case HealthEvent health:
                if (health.TimeS - _startS < DiscoveryS && _state.Components.All(known => known.Component != health.Component))
                {
                    _worst.Clear();
                }

                _state.Apply(health);
                break;
            case FallbackEvent fallback:
                var key = (fallback.Action, fallback.Status, fallback.Target);
                _taken[key] = _taken.TryGetValue(key, out var earlier) ? (earlier.First, earlier.Times + 1) : (fallback, 1);
                break;
            case RiskEvent risk:
                _illustrativeRates |= risk.IllustrativeRates;
                foreach (var hazard in risk.Hazards)
                {
                    if (!_worst.TryGetValue(hazard.Name, out var worst) || hazard.Probability > worst.Risk.Probability)
                    {
                        _worst[hazard.Name] = (risk.TimeS, hazard);
                    }
                }

                break;
            case SummaryEvent summary:
                _end = summary;
                break;
        }
    }

    /// <summary>Writes nothing for a run that broke off with an error.</summary>
    public void WriteTo(TextWriter output)
    {
        if (_end is null)
        {
            return;
        }

        output.WriteLine($"\n{_end.Samples:N0} samples from {_startS:0.0} s to {_end.TimeS:0.0} s.");
        WriteSection(output, "Health at the end", HealthLines());
        WriteSection(output, "Worst risk over the rest of the flight, and its likeliest cut set", RiskLines());
        WriteSection(output, "Fallbacks", _taken.Values.Select(
            fallback => $"{Narrator.Describe(fallback.First)}{(fallback.Times > 1 ? $" (and {fallback.Times - 1} more)" : "")}"));
        if (_illustrativeRates)
        {
            output.WriteLine("\nThe failure rates are illustrative: supply your own before relying on the risk.");
        }
    }

    private static void WriteSection(TextWriter output, string title, IEnumerable<string> lines)
    {
        output.WriteLine($"\n{title}");
        foreach (var line in lines.DefaultIfEmpty("none"))
        {
            output.WriteLine($"  {Wording.Printable(line).TrimEnd()}");
        }
    }

    private IEnumerable<string> HealthLines()
    {
        const int NamesALine = 8;
        var isHealthy = _state.Components.ToLookup(health => health.State == HealthState.Healthy);
        return isHealthy[false]
            .Select(health => $"{health.State.WireName(),-10} {health.Component} since {health.TimeS:0.0} s: {health.Reason}")
            .Concat(isHealthy[true].Select(health => health.Component).Chunk(NamesALine).Select(
                (names, line) => $"{(line == 0 ? "healthy" : ""),-10} {string.Join(' ', names)}"));
    }

    private IEnumerable<string> RiskLines()
    {
        var ranked = _worst.Values.OrderByDescending(worst => (worst.Risk.Level, worst.Risk.Probability));
        return TextTable.Lines(
            [.. ranked.Select(worst => new[] { worst.Risk.Name, Describe(worst.TimeS, worst.Risk) })], indent: "", gap: " ");

        static string Describe(double timeS, HazardRisk risk) =>
            $"{Wording.Probability(risk.Probability),8}  {risk.Level.WireName(),-12} at {timeS,6:0.0} s  "
            + (risk.CutSets is [var likeliest, ..] ? Wording.Set(likeliest.Components) : "")
            + (risk.Approximation is { } approximation ? $" ({approximation})" : "");
    }
}
