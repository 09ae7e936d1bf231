using ReliabOnboard.FlightLogs.Reading;
using ReliabOnboard.InputFiles;
using ReliabOnboard.Monitoring.Kinds;

namespace ReliabOnboard.FlightLogs.Csv;

/// <summary>The header row: the separator, and what each column holds.</summary>
internal sealed class CsvHeader
{
    /// <summary>Room for a title and notes above the header.</summary>
    private const int LinesSearched = 50;

    private const int LongestNameShown = 40;
    private const int MostNamesShown = 5;

    private CsvHeader(char separator, List<string> names, Place place)
    {
        Separator = separator;
        TimeIndex = names.FindIndex(IsTime);
        Columns = [.. names.Select(name => CsvColumn.ByName.TryGetValue(name, out var column) ? column : (CsvColumn?)null)];
        Sources = [.. Columns.OfType<CsvColumn>().Select(column => column.Source).Distinct().Order()];
        var ignored = names.Where((name, index) => Columns[index] is null && name != "" && !IsTime(name)).ToList();
        IgnoredNames = string.Join(", ", ignored.Take(MostNamesShown).Select(name => $"'{Printable(name)}'"));
        Check(names, place);
    }

    public char Separator { get; }

    public int TimeIndex { get; }

    /// <summary>Null for the time and for columns that are not ours.</summary>
    public CsvColumn?[] Columns { get; }

    public ComponentId[] Sources { get; }

    /// <summary>The first few columns that are not ours, for a warning.</summary>
    public string IgnoredNames { get; }

    public static bool Recognises(LogFile file) => Find(new LineReader(file), file.Path) is not null;

    /// <summary>Leaves <paramref name="lines"/> on the header. Null if there is none.</summary>
    public static CsvHeader? Find(LineReader lines, string path)
    {
        InputException? nearMiss = null;
        while (lines.Number < LinesSearched && lines.MoveNext())
        {
            var place = new Place(path, lines.Number);
            foreach (var separator in ",;\t|")
            {
                var names = new List<string>();
                foreach (var cell in new CsvCells(lines.Line, separator))
                {
                    names.Add(cell.ToString());
                }

                var (hasTime, hasSensor) = (names.Exists(IsTime), names.Exists(LooksLikeOurs));
                if (hasTime && hasSensor)
                {
                    return new CsvHeader(separator, names, place);
                }

                if (names.Count > 1 && (hasTime || names.Exists(CsvColumn.ByName.ContainsKey)))
                {
                    var missing = hasTime ? "sensor column, such as gyro0.x or baro0.pressure" : "'time' column";
                    nearMiss ??= new InputException(place, $"the header has no {missing}");
                }
            }
        }

        return nearMiss is null ? null : throw nearMiss;
    }

    /// <summary>A user's text, made safe to show in a terminal.</summary>
    public static string Printable(string text) =>
        string.Concat(text.Take(LongestNameShown).Select(letter => char.IsControl(letter) ? '?' : letter));

    private static bool IsTime(string name) => name.Equals(CsvColumn.Time, StringComparison.OrdinalIgnoreCase);

    // Half a name of ours, as in gyro0.w or gyr0.x, is a slip and not somebody's extra column.
    private static bool LooksLikeOurs(string name) => name.Split('.', 2) is [[_, ..] unit, var channel]
        && (ComponentId.TryParse(unit, out var id) || ComponentId.TryParse(unit + "0", out id)
            ? IsReserved(id.Kind)
            : char.IsAsciiDigit(unit[^1]) && IsChannel(channel));

    // People's own columns have always been free to use words such as motor1, position and wind.
    private static bool IsReserved(ComponentKind kind) => kind.Description.Shape != Shape.Figures;

    private static bool IsChannel(string name) => ComponentKinds.All.Where(IsReserved)
        .SelectMany(kind => kind.Description.Channels).Contains(name, StringComparer.OrdinalIgnoreCase);

    private void Check(List<string> names, Place place)
    {
        var seen = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        foreach (var (index, name) in names.Index())
        {
            if (Columns[index] is null && LooksLikeOurs(name))
            {
                throw new InputException(
                    place with { Column = index + 1 }, Spelling.Unknown("column", Printable(name), CsvColumn.ByName.Keys));
            }

            if ((Columns[index] is not null || IsTime(name)) && !seen.Add(name))
            {
                throw new InputException(place with { Column = index + 1 }, $"column '{name}' appears twice");
            }
        }

        foreach (var column in Sources.SelectMany(CsvColumn.Of))
        {
            if (column.IsMain && !Columns.Contains(column))
            {
                throw new InputException(place, $"{column.Source} also needs the column '{column}'");
            }
        }
    }
}
