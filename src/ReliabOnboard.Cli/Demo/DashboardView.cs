using ReliabOnboard.Cli.Output;
using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Telemetry.Payloads;
using Spectre.Console;
using Spectre.Console.Rendering;

namespace ReliabOnboard.Cli.Demo;

/// <summary>One frame of the live view. It fits 80 by 24, and says everything in words as well as in colour.</summary>
internal sealed record DashboardView(string Title)
{
    public const int TimelineRows = 5;

    private const int HealthWidth = 38;

    public bool Airborne { get; init; }

    public RiskEvent? Risk { get; init; }

    public FallbackEvent? Manoeuvre { get; init; }

    public IReadOnlyList<HealthEvent> Components { get; init; } = [];

    public IReadOnlyList<TimelineLine> Recent { get; init; } = [];

    public IRenderable Render(int width)
    {
        var columns = new Grid().AddColumn(new GridColumn { Width = HealthWidth, Padding = new Padding(0, 0, 1, 0) }).AddColumn();
        columns.AddRow(new Rows(HealthRows()), new Rows(RiskRows()));
        var heading = $"{Title}, {Risk?.TimeS ?? 0:0} s, {(Airborne ? "in flight" : "on the ground")}";
        var fallback = Manoeuvre is null ? "none" : $"{Manoeuvre.Action.WireName().ToUpperInvariant()}: {Manoeuvre.Reason}";
        return new Rows(
        [
            new Rule(Markup.Escape(Wording.Printable(heading))).LeftJustified(),
            columns,
            Line($"Fallback  {fallback}", Manoeuvre is null ? Tone.Plain : Tone.Alarm, width),
            new Rule(),
            .. Recent.Select(line => Line(line.ToString(), line.Tone, width)),
        ]);
    }

    private static Style StyleOf(Tone tone) => tone switch
    {
        Tone.Good => new Style(Color.Green),
        Tone.Caution => new Style(Color.Olive, decoration: Decoration.Bold),
        Tone.Alarm => new Style(Color.Red, decoration: Decoration.Bold),
        _ => Style.Plain,
    };

    private static Text Line(string text, Tone tone, int width) =>
        new(Wording.Printable(text.Length > width ? text[..Math.Max(0, width - 3)] + "..." : text), StyleOf(tone));

    private static string ShortName(HealthState state) => state switch
    {
        HealthState.Healthy => "ok",
        HealthState.Failed => "FAILED",
        HealthState.Recovering => "recov.",
        _ => state.WireName(),
    };

    private IEnumerable<IRenderable> HealthRows()
    {
        yield return new Text("Health", new Style(decoration: Decoration.Bold));
        var isOfAircraft = Components.ToLookup(health => health.Component.Description.Shape == Shape.Figures);
        foreach (var kind in isOfAircraft[false].GroupBy(health => health.Component.Kind))
        {
            var row = new Paragraph($"{kind.Key.WireName(),-10}");
            foreach (var health in kind)
            {
                var number = kind.Key is ComponentKind.Autopilot or ComponentKind.Filter ? " " : $"{health.Component.Index}";
                row.Append($"{number} {ShortName(health.State),-7}", StyleOf(Narrator.ToneOf(health.State)));
            }

            yield return row;
        }

        // Motors, airframe and control share a row, which names the worst.
        var worst = isOfAircraft[true].MaxBy(health => (health.State == HealthState.Failed, health.State != HealthState.Healthy));
        if (worst is not null)
        {
            var name = worst.State == HealthState.Healthy ? " " : $"{worst.Component}";
            yield return new Paragraph($"{"aircraft",-10}")
                .Append($"{name} {ShortName(worst.State)}", StyleOf(Narrator.ToneOf(worst.State)));
        }
    }

    private IEnumerable<IRenderable> RiskRows()
    {
        if (Risk is null)
        {
            yield break;
        }

        yield return new Text(
            $"Risk in the next {Risk.HorizonS:0} s{(Risk.Stale ? " (stale)" : "")}", new Style(decoration: Decoration.Bold));
        foreach (var hazard in Risk.Hazards)
        {
            var row = $"{hazard.Name,-18} {Wording.Probability(hazard.Probability),7}  {hazard.Level.WireName()}";
            yield return new Text(Wording.Printable(row), StyleOf(Narrator.ToneOf(hazard.Level)));
        }

        if (Risk.Hazards.SelectMany(hazard => hazard.CutSets).MaxBy(cutSet => cutSet.Probability) is { } likeliest)
        {
            yield return new Text(
                Wording.Printable($"{(likeliest.Active ? "Active" : "Likeliest")} cut set {Wording.Set(likeliest.Components)}"));
        }

        if (Risk.IllustrativeRates)
        {
            yield return new Text("Failure rates are illustrative.", new Style(decoration: Decoration.Dim));
        }
    }
}
