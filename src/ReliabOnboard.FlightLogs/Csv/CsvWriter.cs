using System.Globalization;
using ReliabOnboard.Monitoring.Samples;

namespace ReliabOnboard.FlightLogs.Csv;

/// <summary>Writes samples so that reading them back gives the very same numbers in the very same order.</summary>
internal static class CsvWriter
{
    /// <param name="samples">In the order of <see cref="FlightLog.ReadSamples"/>. Enumerated twice, first for the header.</param>
    public static void Write(IEnumerable<Sample> samples, TextWriter output)
    {
        var columns = ColumnsFor(samples);
        output.Write(string.Join(',', columns.Select(column => column.ToString()).Prepend(CsvColumn.Time)));
        output.Write('\n');

        var row = new List<Sample>();
        foreach (var sample in samples)
        {
            if (row is [.., var last] && (sample.TimeS != last.TimeS || sample.Source.Slot <= last.Source.Slot))
            {
                WriteRow(row, columns, output);
                row.Clear();
            }

            row.Add(sample);
        }

        if (row.Count > 0)
        {
            WriteRow(row, columns, output);
        }
    }

    // What a unit says of itself gets a column only if it does say so.
    private static CsvColumn[] ColumnsFor(IEnumerable<Sample> samples)
    {
        var columns = new HashSet<CsvColumn>();
        foreach (var sample in samples)
        {
            for (var channel = 0; channel < sample.Channels.Count; channel++)
            {
                if (!SelfReports.IsLeftOut(sample, channel))
                {
                    columns.Add(new CsvColumn(sample.Source, channel));
                }
            }
        }

        return [.. columns.OrderBy(column => column.Source).ThenBy(column => column.Channel)];
    }

    private static void WriteRow(List<Sample> row, CsvColumn[] columns, TextWriter output)
    {
        WriteNumber(row[0].TimeS, output);
        var next = 0;
        foreach (var column in columns)
        {
            output.Write(',');
            next += next + 1 < row.Count && row[next + 1].Source == column.Source ? 1 : 0;
            if (row[next].Source == column.Source && (column.IsMain || !double.IsNaN(row[next][column.Channel])))
            {
                WriteNumber(row[next][column.Channel], output);
            }
        }

        output.Write('\n');
    }

    private static void WriteNumber(double value, TextWriter output)
    {
        Span<char> text = stackalloc char[32];

        // Adding zero turns -0 into 0.
        (value + 0.0).TryFormat(text, out var length, provider: CultureInfo.InvariantCulture);
        output.Write(text[..length]);
    }
}
