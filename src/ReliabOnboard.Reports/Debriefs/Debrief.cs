using ReliabOnboard.Monitoring;
using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Reports.Drawing;
using ReliabOnboard.Reports.Flights;
using ReliabOnboard.Reports.Pages;
using static ReliabOnboard.Reports.Pages.Html;

namespace ReliabOnboard.Reports.Debriefs;

/// <summary>Follows a flight and writes its page: what happened, then the plots. Memory does not grow with the flight.</summary>
internal sealed class Debrief
{
    private const int MostTimelineLines = 200;

    private static readonly (string Id, string Label)[] ZoomButtons =
        [("earlier", "Earlier"), ("later", "Later"), ("closer", "Zoom in"), ("wider", "Zoom out"), ("whole", "Whole log")];

    private readonly Flight _flight = new();
    private readonly GroundTrack _track = new();
    private readonly Blames _blames = new();
    private readonly List<double> _moments = [];
    private readonly Curves _curves;
    private readonly List<object?[]> _timeline = [];
    private long _linesLeftOut;

    public Debrief() => _curves = new Curves(_moments);

    public void Hear(in MonitorInput input)
    {
        _flight.Hear(input);
        if (input.IsSample)
        {
            _curves.Hear(input.Sample);
            _track.Hear(input.Sample);
            _blames.Hear(input.Sample);
        }
    }

    public void Hear(MonitorEvent happening)
    {
        _flight.Hear(happening);
        _blames.Hear(happening);
        if (happening is RiskEvent risk && risk.TimeS - _flight.StartS >= Findings.DiscoveryS)
        {
            _curves.Hear(risk);
            NoteMoments();
        }
    }

    /// <param name="tone">good, caution, alarm, or anything else for plain.</param>
    public void Tell(double timeS, string label, string text, string tone)
    {
        _linesLeftOut += _timeline.Count < MostTimelineLines ? 0 : 1;
        _timeline.AddRange(_linesLeftOut == 0 ? [[$"{timeS:0.0}", new Cell(label, $"unbroken {tone}"), text]] : []);
    }

    /// <param name="summary">The health and the worst risks, as lines of plain text.</param>
    /// <param name="notices">What the reader must know before trusting the page.</param>
    public string Page(string logName, string summary, IEnumerable<string> notices) => ScriptedPage(
        $"Flight debrief: {logName}",
        new Scripts(PlotData.Of(_flight, _curves, _track), "debrief.css", "echarts.js", "plots.js"),
        notices.Select(notice => Styled("p", "notice", notice)),
        WhatHappened(),
        Plots(),
        Tag("h2", "Why each component was blamed"),
        _blames.Explain(),
        Tag("h2", "The monitor's timeline"),
        _timeline.Count == 0 ? Tag("p", "Nothing changed.") : Table(null, ["#Time, s", "What", "Detail"], _timeline),
        _linesLeftOut == 0 ? null : Note($"{_linesLeftOut:N0} later lines are left out. The replay prints them all."),
        Tag("pre", summary.Trim()),
        Note($"Made by {Product}. A replay commands nothing. Plots by Apache ECharts, under the Apache License 2.0."));

    private static Element Identified(string tag, string id, params object?[] content) => Tag(tag, content).With("id", id);

    // The curves keep their detail around the first finding in the air and the first mishap.
    private void NoteMoments()
    {
        double?[] firsts =
        [
            _flight.Findings.All.FirstOrDefault(finding => finding.IsInFlight)?.TimeS,
            _flight.Mishaps.Crashes.FirstOrDefault()?.TimeS ?? _flight.Mishaps.Upsets.FirstOrDefault()?.TimeS,
        ];
        _moments.Clear();
        _moments.AddRange(firsts.OfType<double>());
    }

    private Element[] WhatHappened()
    {
        var headline = Headline.Of(_flight);
        return
        [
            Styled("p", $"outcome {headline.Tone}", headline.Text),
            Identified("p", "story", Story.Opening(_flight)),
            Styled(
                "table", "story",
                Tag("tr", Tag("th", "The autopilot and the pilot"), Tag("td", List(Story.WhatWasDone(_flight)))),
                Tag("tr", Tag("th", "What this log cannot show"), Tag("td", List(BlindSpots.Of(_flight))))),
        ];
    }

    private Element Plots() => Tag(
        "section",
        Tag("h2", "The flight"),
        Tag("noscript", "The plots need JavaScript."),
        _track.Last is not { } last ? null : new[]
        {
            Identified("div", "track").With("role", "img").With("aria-label", "The track"),
            Note($"The last fix was at {last.LatitudeDeg:0.00000}, {last.LongitudeDeg:0.00000}. Drag across a plot to zoom."),
        },
        Identified(
            "div", "zoom", ZoomButtons.Select(button => Identified("button", button.Id, button.Label)),
                Identified("output", "shown")),
        Identified("div", "plots"),
        _flight.Messages.Count == 0 ? null : new[]
        {
            Tag("h2", "The autopilot's messages in this time"),
            Identified("ul", "messages", _flight.Messages.Select(message =>
                Styled("li", message.IsWarning ? "caution" : "", Tag("span", $"{message.TimeS:0.0} s"), message.Text)
                    .With("data-t", message.TimeS))),
        });
}
