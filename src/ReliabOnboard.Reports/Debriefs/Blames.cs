using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Reports.Drawing;
using static ReliabOnboard.Reports.Pages.Html;

namespace ReliabOnboard.Reports.Debriefs;

/// <summary>Keeps the last seconds of samples, and from them the plots of one verdict for each component.</summary>
internal sealed class Blames
{
    private readonly RecentSamples _recent = new(Evidence.BeforeS + Evidence.AfterS);
    private readonly Dictionary<ComponentId, Blame> _blamed = [];
    private readonly Queue<Blame> _awaitingPlots = [];
    private double _nowS;

    public void Hear(in Sample sample)
    {
        _nowS = sample.TimeS;
        PlotVerdictsBefore(_nowS - Evidence.AfterS);
        _recent.Add(sample);
    }

    // The first failure is the one to explain, or the first doubt of a unit that never failed.
    public void Hear(MonitorEvent happening)
    {
        if (happening is HealthEvent { State: HealthState.Suspect or HealthState.Failed } verdict
            && (_blamed.GetValueOrDefault(verdict.Component) is not { } earlier
                || (earlier.Verdict.State, verdict.State) is (HealthState.Suspect, HealthState.Failed)))
        {
            _awaitingPlots.Enqueue(_blamed[verdict.Component] = new Blame(verdict));
        }
    }

    public IEnumerable<Element> Explain()
    {
        PlotVerdictsBefore(double.PositiveInfinity);
        return _blamed.Values.OrderBy(blame => (blame.Verdict.State != HealthState.Failed, blame.Verdict.TimeS))
            .Select(Explain).DefaultIfEmpty(Tag("p", "No component was failed or suspected."));
    }

    private static Element Explain(Blame blame) => Styled(
        "div", "together",
        Tag("h3", blame.Heading),
        blame.Plots.Count == 0 ? Tag("p", "It has no readings of its own to plot.") : Charts(blame.Plots));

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
