using System.Globalization;
using ReliabOnboard.InputFiles;

namespace ReliabOnboard.FlightLogs.Csv;

/// <summary>Numbers as one file spells them, with a decimal point or a decimal comma.</summary>
internal sealed class CsvNumbers
{
    private const int RowsSearched = 1000;

    private static readonly NumberFormatInfo DecimalComma = new() { NumberDecimalSeparator = ",", NumberGroupSeparator = "." };

    private readonly NumberFormatInfo _format;

    private CsvNumbers(bool decimalComma) => _format = decimalComma ? DecimalComma : NumberFormatInfo.InvariantInfo;

    /// <summary>Whether 1,234 is known to be a thousand and more, because other cells show the decimal mark.</summary>
    private bool IsCertain { get; init; }

    public string DecimalMark => _format.NumberDecimalSeparator;

    /// <summary>A warning, if no number showed which mark is the decimal one.</summary>
    public string? Doubt { get; private init; }

    /// <summary>Goes by the first number below the header that can be read only one way.</summary>
    public static CsvNumbers Detect(CsvRows rows, CsvHeader header)
    {
        var (sawComma, sawPoint) = (false, false);
        string? doubtful = null;
        for (var row = 0; row < RowsSearched && rows.MoveNext(); row++)
        {
            var index = -1;
            foreach (var cell in rows.Cells)
            {
                var ours = ++index == header.TimeIndex || header.Columns.ElementAtOrDefault(index) is not null;
                if (!ours || cell.LastIndexOfAny('.', ',') is not (>= 0 and var mark) || !char.IsAsciiDigit(cell[^1]))
                {
                    continue;
                }

                if (NumberReader.ThousandsMark(cell.ToString()) == "" || cell.ContainsAny(cell[mark] == '.' ? "," : "."))
                {
                    return new CsvNumbers(cell[mark] == ',') { IsCertain = true };
                }

                doubtful ??= $"'{cell}' in line {rows.Number}";
                sawComma |= cell[mark] == ',';
                sawPoint |= cell[mark] == '.';
            }
        }

        // Between commas, a point is what our own export writes.
        return header.Separator == ',' || doubtful is null ? new(decimalComma: false) : new(sawComma && !sawPoint)
        {
            Doubt = $"took the mark of {doubtful} as a decimal one, though it could part thousands",
        };
    }

    public bool TryParse(ReadOnlySpan<char> cell, out double value) =>
        double.TryParse(cell, NumberStyles.Float, _format, out value) || TryParseTyped(cell.ToString(), out value);

    private bool TryParseTyped(string cell, out double value)
    {
        cell = NumberReader.WithPlainMinus(cell);
        var mark = NumberReader.ThousandsMark(cell);
        if (mark != "" && mark != DecimalMark && (IsCertain || mark is not ("," or ".")))
        {
            cell = cell.Replace(mark, "", StringComparison.Ordinal);
        }

        cell = cell.EndsWith("inf", StringComparison.OrdinalIgnoreCase) ? cell + "inity" : cell;
        return double.TryParse(cell, NumberStyles.Float, _format, out value);
    }
}
