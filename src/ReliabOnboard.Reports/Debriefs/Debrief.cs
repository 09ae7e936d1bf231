using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Reports.Drawing;
using ReliabOnboard.Reports.Pages;
using static ReliabOnboard.Reports.Pages.Html;

namespace ReliabOnboard.Reports.Debriefs;

/// <summary>
/// Follows a flight and writes its page. Memory does not grow with the flight: it keeps the last seconds of samples, the plots
/// of one verdict for each component, and the start of the timeline.
/// </summary>
internal sealed class Debrief
{
    private const int MostTimelineLines = 200;

    // Units report one by one at the start, and until all have, the risk is that of a poorer aircraft.
    private const double DiscoveryS = 3;

    private readonly RecentSamples _recent = new(Evidence.BeforeS + Evidence.AfterS);
    private readonly RiskHistory _risk = new();
    private readonly Dictionary<ComponentId, Blame> _blamed = [];
    private readonly Queue<Blame> _awaitingPlots = [];
    private readonly List<object?[]> _timeline = [];
    private long _linesLeftOut;
    private double? _startS;
    private double _nowS;

    public void Hear(in Sample sample)
    {
        _nowS = sample.TimeS;
        PlotVerdictsBefore(_nowS - Evidence.AfterS);
        _recent.Add(sample);
    }

    public void Hear(MonitorEvent happening)
    {
        _startS ??= happening.TimeS;
        if (happening is RiskEvent risk && risk.TimeS - _startS >= DiscoveryS)
        {
            _risk.Add(risk);
        }
        else if (happening is HealthEvent { State: HealthState.Suspect or HealthState.Failed } verdict)
        {
            // The first failure is the one to explain, or the first doubt of a unit that never failed.
            if (_blamed.GetValueOrDefault(verdict.Component) is not { } earlier
                || (earlier.Verdict.State, verdict.State) is (HealthState.Suspect, HealthState.Failed))
            {
                _awaitingPlots.Enqueue(_blamed[verdict.Component] = new Blame(verdict));
            }
        }
    }

    /// <param name="tone">good, caution, alarm, or anything else for plain.</param>
    public void Tell(double timeS, string label, string text, string tone)
    {
        _linesLeftOut += _timeline.Count < MostTimelineLines ? 0 : 1;
        _timeline.AddRange(_linesLeftOut == 0 ? [[$"{timeS:0.0}", new Cell(label, $"unbroken {tone}"), text]] : []);
    }

    /// <param name="summary">How the flight ended, as lines of plain text.</param>
    /// <param name="notices">What the reader must know before trusting the page.</param>
    public string Page(string logName, string summary, IEnumerable<string> notices)
    {
        PlotVerdictsBefore(double.PositiveInfinity);
        var blamed = _blamed.Values.OrderBy(blame => (blame.Verdict.State != HealthState.Failed, blame.Verdict.TimeS)).ToList();
        return Html.Page(
            $"Flight debrief: {logName}",
            notices.Select(notice => Styled("p", "notice", notice)),
            Tag("pre", summary.Trim()),
            Tag("h2", "Why each component was blamed"),
            blamed.Count == 0 ? Tag("p", "No component was failed or suspected.") : blamed.Select(Explain),
            Tag("h2", "Timeline"),
            _risk.Chart() is { } risk ? Charts(risk) : null,
            _timeline.Count == 0 ? Tag("p", "Nothing changed.") : Table(null, ["#Time, s", "What", "Detail"], _timeline),
            _linesLeftOut == 0 ? null : Note($"{_linesLeftOut:N0} later lines are left out. The replay prints them all."),
            Note($"Made by {Product}. A replay commands nothing."));
    }

    private static Element Explain(Blame blame) => Styled(
        "div", "together",
        Tag("h3", blame.Heading),
        blame.Plots.Count == 0 ? Tag("p", "The log holds no readings of it to plot.") : Charts(blame.Plots));

    private void PlotVerdictsBefore(double timeS)
    {
        while (_awaitingPlots.TryPeek(out var blame) && blame.Verdict.TimeS < timeS)
        {
            _awaitingPlots.Dequeue().Plots = Evidence.Of(blame.Verdict, _recent, _nowS);
        }
    }

    private sealed class Blame(HealthEvent verdict)
    {
        public HealthEvent Verdict => verdict;

        public string Heading => $"{verdict.Component}, {Word(verdict.State)} at {verdict.TimeS:0.0} s: {verdict.Reason}";

        public IReadOnlyList<LineChart> Plots { get; set; } = [];
    }
}
