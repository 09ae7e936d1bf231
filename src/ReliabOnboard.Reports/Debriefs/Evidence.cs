using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Reports.Drawing;

namespace ReliabOnboard.Reports.Debriefs;

/// <summary>Plots a blamed unit's readings beside its peers' around the verdict.</summary>
internal sealed class Evidence
{
    // Enough to see a slow drift build up, and whether the fault lasted.
    public const double BeforeS = 20;
    public const double AfterS = 5;

    // The stretch around the verdict in which a unit's disagreement chooses the axis to show.
    private const double NearS = 2;

    // A mean over this long takes out the vibration that would hide a small bias.
    private const double VibrationS = 0.25;

    private readonly HealthEvent _verdict;
    private readonly RecentSamples _recent;
    private readonly double _endS;
    private readonly KeyValuePair<ComponentId, Sample[]>[] _units;

    private Evidence(HealthEvent verdict, RecentSamples recent, double nowS)
    {
        (_verdict, _recent, _endS) = (verdict, recent, Math.Min(nowS, verdict.TimeS + AfterS));
        _units = [.. Samples(verdict.Component.Kind).OrderBy(unit => unit.Key != verdict.Component)];
    }

    private KindDescription Kind => _verdict.Component.Description;

    /// <summary>None for a component that has no readings, such as the monitor's own filter.</summary>
    public static IReadOnlyList<LineChart> Of(HealthEvent verdict, RecentSamples recent, double nowS) =>
        new Evidence(verdict, recent, nowS) is var evidence && evidence._units.Any(unit => unit.Key == verdict.Component)
            ? evidence.Charts()
            : [];

    // How far the unit has moved from where it used to lie among its peers.
    private static double Departure(Trace[] traces)
    {
        var difference = traces[0].Less(traces[1..]).Points.Where(point => double.IsFinite(point.Value)).ToList();
        var usual = Trace.Quantile(difference.Where(point => point.TimeS < -BeforeS / 2).Select(point => point.Value), 0.5);
        return difference.Where(point => Math.Abs(point.TimeS) <= NearS)
            .Sum(point => Math.Pow(point.Value - (double.IsNaN(usual) ? 0 : usual), 2));
    }

    private Dictionary<ComponentId, Sample[]> Samples(ComponentKind kind) =>
        _recent.Between(kind, _verdict.TimeS - BeforeS, _endS);

    private Trace TraceOf(string name, Sample[] samples, Quantity quantity) =>
        new(name, Array.ConvertAll(samples, sample => (sample.TimeS - _verdict.TimeS, quantity.Read(sample))));

    private Trace[] Traces(Quantity quantity) => Array.ConvertAll(_units, unit => TraceOf($"{unit.Key}", unit.Value, quantity));

    private List<LineChart> Charts()
    {
        var quantities = Quantity.Of(Kind, _units.SelectMany(unit => unit.Value));
        if (_units.Length == 1 && quantities.Length > 1)
        {
            var all = quantities.Select(quantity => TraceOf(quantity.Name, _units[0].Value, quantity));
            return [Chart($"Readings of {_verdict.Component}, which has no peer", quantities[0].Unit, all), .. FixChart()];
        }

        var shown = quantities.FirstOrDefault(axis => _verdict.Reason.StartsWith($"{axis.Name} axis", StringComparison.Ordinal))
            ?? quantities.MaxBy(quantity => Departure(Traces(quantity)))!;
        var traces = Traces(shown);
        var readings = Chart($"Readings: {shown.Name}", shown.Unit, [.. traces, .. GroundSpeed()]);
        return FixChart() is [var fix] ? [readings, fix] : [readings, .. DifferenceChart(traces, shown.Unit)];
    }

    private LineChart[] DifferenceChart(Trace[] traces, string unit)
    {
        var (title, apart) = traces.Length > 2
            ? ("Each less the median", Array.ConvertAll(traces, trace => trace.Less(traces)))
            : ($"{_verdict.Component} less {_units[^1].Key}", [traces[0].Less(traces[1..])]);
        return !apart[0].Points.Any(point => double.IsFinite(point.Value)) ? []
            : Kind.IsInertial
                ? [Chart($"{title}, in means of {VibrationS} s", unit, apart.Select(trace => trace.Averaged(VibrationS)))]
            : [Chart(title, unit, apart)];
    }

    private LineChart[] FixChart() =>
        Kind.Shape == Shape.Position && _units[0].Value.Any(sample => !sample.GnssReading.HasFix)
            ? [Chart("Fix", Quantity.Fix.Unit, Traces(Quantity.Fix))]
            : [];

    private IEnumerable<Trace> GroundSpeed() => Kind.Reference != Reference.GroundSpeedAndWind
        ? []
        : Samples(ComponentKind.Gnss).Take(1)
            .Select(unit => TraceOf($"{unit.Key} ground speed", unit.Value, Quantity.GroundSpeed));

    private LineChart Chart(string title, string unit, IEnumerable<Trace> traces) => new(
        title, new Axis($"Seconds from the verdict at {_verdict.TimeS:0.0} s", Min: -BeforeS, Max: AfterS), new Axis(unit),
        [.. traces.Select(trace => trace.Draw(BeforeS + AfterS, showsSilence: !Kind.IsRelayed))])
    {
        XGuides = [new Guide(0, Pages.Html.Word(_verdict.State))],
    };
}
