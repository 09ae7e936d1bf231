using System.Globalization;
using ReliabOnboard.InputFiles;
using ReliabOnboard.Reliability.Design;
using ReliabOnboard.Reports;

namespace ReliabOnboard.Cli.Studies;

/// <summary>Grids as the user writes them, and as CSV.</summary>
internal static class GridText
{
    public const string Forms = "NAME=FROM:TO:STEP, NAME=A,B,C, or A/B=1/10,2/20 for parameters that move together";

    private static readonly Place Flag = new("--vary");

    public static List<GridAxis> ParseAxes(IEnumerable<string> texts)
    {
        var axes = texts.Select(ParseAxis).ToList();
        if (axes.SelectMany(axis => axis.Names).CountBy(name => name).FirstOrDefault(name => name.Value > 1).Key is { } repeated)
        {
            throw new InputException(Flag, $"'{repeated}' is given twice");
        }

        return axes.Aggregate(1.0, (points, axis) => points * axis.Steps.Count) <= Grid.MaxPoints ? axes : throw TooLarge();
    }

    public static string ToCsv(Grid grid, string result) =>
        Csv.Line([.. grid.Names, result]) + string.Concat(grid.Points.Select(point => Csv.Line([.. point.Inputs, point.Result])));

    private static GridAxis ParseAxis(string text)
    {
        if (text.Split('=', StringSplitOptions.TrimEntries) is not [{ Length: > 0 } head, { Length: > 0 } values])
        {
            throw new InputException(Flag, $"'{text}' is not {Forms}");
        }

        var names = head.Split('/', StringSplitOptions.TrimEntries);
        if (names.Length == 1 && values.Split(':') is [var from, var to, var step])
        {
            return new GridAxis(names, [.. Range(Number(from), Number(to), Number(step)).Select(value => (double[])[value])]);
        }

        var steps = values.Split(',').Select(item => item.Split('/') is var parts && parts.Length == names.Length
            ? Array.ConvertAll(parts, Number)
            : throw new InputException(Flag, $"'{item}' does not give one value for each of {head}"));
        return new GridAxis(names, [.. steps]);
    }

    private static IEnumerable<double> Range(double from, double to, double step)
    {
        var steps = Math.Floor((to - from) / step + 1e-9);
        return !(steps >= 0) || step == 0 ? throw new InputException(Flag, $"steps of {step} never lead from {from} to {to}")
            : steps >= Grid.MaxPoints ? throw TooLarge()

            // Through 15 digits, so that three steps of 0.1 are 0.3.
            : Enumerable.Range(0, (int)steps + 1)
                .Select(i => double.Parse($"{from + i * step:g15}", CultureInfo.InvariantCulture));
    }

    private static double Number(string text) => StudyCommand.ParseNumber(text, Flag);

    private static InputException TooLarge() => new(Flag, $"the grid has more than {Grid.MaxPoints:N0} points");
}
