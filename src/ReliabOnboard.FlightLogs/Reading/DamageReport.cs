namespace ReliabOnboard.FlightLogs.Reading;

/// <summary>All that one pass over a log skipped or mended, gathered into a single warning.</summary>
internal sealed class DamageReport
{
    private readonly List<string> _notes = [];
    private Tally _bytes;
    private Tally _lines;
    private Tally _strays;
    private Tally _steps;
    private Tally _messages;

    public bool IsEmpty => _notes.Count + _bytes.Count + _lines.Count + _messages.Count + _strays.Count + _steps.Count == 0;

    public void SkippedBytes(long offset, long count) => _bytes.Add(offset, count);

    public void SkippedLine(long number) => _lines.Add(number, 1);

    public void UnreadableMessage() => _messages.Add(0, 1);

    public void StrayTimestamp(double nearTimeS) => _strays.Add(nearTimeS, 1);

    public void ClockStep(double timeS) => _steps.Add(timeS, 1);

    public void Truncated(long offset, long count) =>
        Note($"the log is truncated: skipped the last {Counted(count, "byte")}, from byte {offset}");

    /// <summary>For what can happen only once in a log.</summary>
    public void Note(string text) => _notes.Add(text);

    public override string ToString()
    {
        (Tally Tally, string Text)[] parts =
        [
            (_bytes, $"skipped {Counted(_bytes.Count, "damaged byte")}, the first at byte {_bytes.First}"),
            (_lines, $"skipped {Counted(_lines.Count, "damaged or truncated line")}, the first at line {_lines.First}"),
            (_messages, $"skipped {Counted(_messages.Count, "message")} that could not be read"),
            (_strays, $"skipped {Counted(_strays.Count, "sample")} out of time order, the first near {_strays.First:0.0##} s"),
            (_steps, $"the clock steps {Counted(_steps.Count, "time")}, first at {_steps.First:0.0##} s: later times shifted"),
        ];
        return string.Join("; ", parts.Where(part => part.Tally.Count > 0).Select(part => part.Text).Concat(_notes));
    }

    private static string Counted(long count, string noun) => count == 1 ? $"1 {noun}" : $"{count} {noun}s";

    private record struct Tally(double First, long Count)
    {
        public void Add(double place, long count) => this = new Tally(Count == 0 ? place : First, Count + count);
    }
}
