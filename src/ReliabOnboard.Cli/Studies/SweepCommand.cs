using System.CommandLine;
using ReliabOnboard.Cli.Output;
using ReliabOnboard.InputFiles;
using ReliabOnboard.Reliability;
using ReliabOnboard.Reliability.Design;
using ReliabOnboard.Reports.Sweeps;

namespace ReliabOnboard.Cli.Studies;

internal sealed class SweepCommand : StudyCommand
{
    private readonly Argument<string> _subject =
        new("SUBJECT") { Description = "'channel', 'redundancy', an availability file or a model" };
    private readonly ModelQuestion _question;
    private readonly Option<string[]> _vary;
    private readonly Option<string> _result;
    private readonly Option<string> _target;
    private readonly Option<string> _out;

    public SweepCommand()
        : base("sweep", "A study's result or a model's hazard over a grid of parameters, with fits, plots and a nomogram.",
            "channel --vary repair=2:12:2 --vary service=40:160:20 --set requests=20 --set failure=5 --target 0.7 --out sweep")
    {
        Command.Add(_subject);
        _vary = Added(new Option<string[]>("--vary")
        {
            HelpName = "NAME=VALUES",
            Description = $"{GridText.Forms}; may be repeated",
            Required = true,
        });
        _question = new ModelQuestion(Command);
        _result = Flag("--result", "NAME", "Which of a study's results, by its name in --json [default: the main one]");
        _target = Flag("--target", "VALUE", "Finds where the first varied parameter makes the result reach this");
        _out = Flag("--out", "FOLDER", "Writes sweep.csv, plot.svg and nomogram.svg there");
    }

    protected override Sheet Study(ParseResult parsed, Work work)
    {
        var (axes, target) = (GridText.ParseAxes(parsed.GetRequiredValue(_vary)), Number(parsed, _target));
        var subject = SweepSubject.Read(parsed.GetRequiredValue(_subject), parsed.GetValue(_result), _question, parsed, work);
        var (grid, sheet) = (new Grid(axes, subject.Evaluate, work), new Sheet());
        (string, string)[] columns = [.. grid.Names.Append(subject.Result).Select(name => (name, name))];
        sheet.Table("points", $"{subject.Result} at {grid.Points.Count} points", columns, grid.Points.Select(Cells));

        var ranked = grid.Points.OrderBy(point => subject.HigherIsBetter ? -point.Result : point.Result).ToList();
        sheet.Table(
            "extremes", "Over the grid", [("extreme", ""), .. columns],
            [["best", .. Cells(ranked[0])], ["worst", .. Cells(ranked[^1])]]);

        var linear = Fit.Of(grid.Points, degree: 1);
        Describe("linear", linear, grid, sheet);
        Describe("quadratic", Fit.Of(grid.Points, degree: 2), grid, sheet);
        if (target is { } wanted)
        {
            var first = axes[0].Names.Count;
            sheet.Table(
                "target", $"Where {subject.Result} crosses {wanted}", [.. columns[first..^1], columns[0], ("met", "Met")],
                grid.Lines.Select(line => (object?[])
                    [.. Cells(line[0])[first..^1], Crossing(grid, line, wanted), WhereMet(line, wanted, subject)]));
        }

        subject.NoteCaveats(sheet);
        if (parsed.GetValue(_out) is { } folder)
        {
            OutputFile.Write(Path.Combine(folder, "sweep.csv"), GridText.ToCsv(grid, subject.Result));
            OutputFile.Write(Path.Combine(folder, "plot.svg"), SweepChart.Draw(grid, subject.Result, target).ToString());
            if (linear is not null && NomogramLayout.Of(grid, linear, subject.Result) is { } layout)
            {
                OutputFile.Write(Path.Combine(folder, "nomogram.svg"), Nomogram.Draw(layout, linear).ToString());
            }
        }

        return sheet;
    }

    private static object?[] Cells(GridPoint point) => [.. point.Inputs.Cast<object>(), point.Result];

    private static string WhereMet(GridPoint[] line, double target, SweepSubject subject)
    {
        var met = line.Count(point => subject.HigherIsBetter ? point.Result >= target : point.Result <= target);
        return met == 0 ? "nowhere" : met == line.Length ? "throughout" : "in part";
    }

    private static double? Crossing(Grid grid, GridPoint[] line, double target)
    {
        try
        {
            return grid.Crossing(line, target, wholeNumbers: false);
        }
        catch (InputException)
        {
            // The subject took every step of the grid, so what it refuses between them is a count that is not whole.
            return grid.Crossing(line, target, wholeNumbers: true);
        }
    }

    private static void Describe(string kind, Fit? fit, Grid grid, Sheet sheet)
    {
        if (fit is null)
        {
            sheet.Note(
                $"No {kind} fit: that needs more points than terms, a result that varies, and parameters that vary apart.");
            return;
        }

        sheet.Table(
            $"{kind}.terms", $"The {kind} fit",
            [("term", "Term"), ("coefficient", "Coefficient"), ("standard_error", "Standard error")],
            fit.Terms.Select(term => (object?[])
                [term.Input < 0 ? "1" : grid.Names[term.Input] + (term.Power > 1 ? $"^{term.Power}" : ""), term.Coefficient,
                    term.StandardError]));
        sheet.Facts(kind, "", ("r_squared", "R²", fit.RSquared), ("sigma", "σ", fit.Sigma));
    }
}
