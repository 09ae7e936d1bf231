using System.Globalization;
using System.Text.RegularExpressions;
using ReliabOnboard.FlightLogs.Reading;

namespace ReliabOnboard.FlightLogs.Csv;

/// <summary>Numbers as one file spells them, with a decimal point or a decimal comma.</summary>
internal sealed partial class CsvNumbers
{
    private const int RowsSearched = 1000;

    private static readonly NumberFormatInfo DecimalComma = new() { NumberDecimalSeparator = ",", NumberGroupSeparator = "." };

    private readonly NumberFormatInfo _format;

    private CsvNumbers(bool decimalComma) => _format = decimalComma ? DecimalComma : NumberFormatInfo.InvariantInfo;

    /// <summary>Whether 1,234 is known to be a thousand and more, because other cells show the decimal mark.</summary>
    private bool IsCertain { get; init; }

    public string DecimalMark => _format.NumberDecimalSeparator;

    /// <summary>Goes by the first number below the header that can be read only one way.</summary>
    public static CsvNumbers Detect(LineReader lines, CsvHeader header)
    {
        var (sawComma, sawPoint) = (false, false);
        for (var row = 0; row < RowsSearched && lines.MoveNext(); row++)
        {
            var index = -1;
            foreach (var cell in new CsvCells(lines.Line, header.Separator))
            {
                var ours = ++index == header.TimeIndex || header.Columns.ElementAtOrDefault(index) is not null;
                if (!ours || cell.LastIndexOfAny('.', ',') is not (>= 0 and var mark) || !char.IsAsciiDigit(cell[^1]))
                {
                    continue;
                }

                if (!Grouped().IsMatch(cell) || cell.ContainsAny(cell[mark] == '.' ? "," : "."))
                {
                    return new CsvNumbers(cell[mark] == ',') { IsCertain = true };
                }

                sawComma |= cell[mark] == ',';
                sawPoint |= cell[mark] == '.';
            }
        }

        return new CsvNumbers(sawComma && !sawPoint && header.Separator != ',');
    }

    public bool TryParse(ReadOnlySpan<char> cell, out double value) =>
        double.TryParse(cell, NumberStyles.Float, _format, out value) || TryParseTyped(cell.ToString(), out value);

    // Thousands in groups of three, then perhaps a fraction after a different mark.
    [GeneratedRegex(@"^[-+]?[1-9]\d{0,2}(?<mark>[.,'\u2019 \u00A0\u202F])\d{3}(\k<mark>\d{3})*((?!\k<mark>)[.,]\d+)?$")]
    private static partial Regex Grouped();

    private bool TryParseTyped(string cell, out double value)
    {
        cell = cell.Replace('\u2212', '-');
        var mark = Grouped().Match(cell).Groups["mark"].Value;
        if (mark != "" && mark != DecimalMark && (IsCertain || mark is not ("," or ".")))
        {
            cell = cell.Replace(mark, "", StringComparison.Ordinal);
        }

        cell = cell.EndsWith("inf", StringComparison.OrdinalIgnoreCase) ? cell + "inity" : cell;
        return double.TryParse(cell, NumberStyles.Float, _format, out value);
    }
}
