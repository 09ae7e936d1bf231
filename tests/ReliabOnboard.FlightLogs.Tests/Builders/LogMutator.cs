using System.Text;
using System.Text.RegularExpressions;
using ReliabOnboard.Mavlink.Framing;

namespace ReliabOnboard.FlightLogs.Tests.Builders;

/// <summary>
/// Makes fuzzing cases from a log. Most edits keep the framing right, lengths and checksums too, so that they reach the code
/// behind it, and many hit the same field in a run of records, so that the monitor cannot shrug them off.
/// </summary>
internal sealed partial class LogMutator(LogFormat format, byte[] log)
{
    // Holds any real log's declarations and some seconds of samples.
    private const int RealLogBytes = 300_000;

    private static readonly string[] Words =
        ["FMT", "IMU", "Q", "d", "Z", "a", ",", @"\ud800", "\"NaN\"", "\"Infinity\"", "lane0"];

    private readonly Lazy<List<Piece>> _pieces = new(() => Split(format, log));

    public static TheoryData<string> Formats => [.. Enum.GetNames<LogFormat>()];

    public static TheoryData<string, string> RealLogs => new()
    {
        { "DataFlash", "*.bin" }, { "DataFlashText", "*.log" }, { "ULog", "*.ulg" }, { "Tlog", "*.tlog" },
    };

    public static LogMutator OfHover(LogFormat format) => new(format, HoverLogs.In(format));

    public static LogMutator[] OfRealLogs(string format, string pattern) =>
    [
        .. Directory.GetFiles(SharedData.PathOf("flights/real"), pattern).Order(StringComparer.Ordinal)
            .Select(path => new LogMutator(Enum.Parse<LogFormat>(format), [.. File.ReadAllBytes(path).Take(RealLogBytes)])),
    ];

    /// <summary>Puts one wild number in the same place of a run of like lines, and may edit single tokens besides.</summary>
    public static string MutateLines(Random random, string text)
    {
        var lines = text.Split('\n');
        for (var edits = random.Next(4); edits > 0; edits--)
        {
            var (start, place, wild) = (random.Next(lines.Length), random.Next(9), $"{random.WildNumber()}");
            var kind = Number().Split(lines[start])[0];
            for (var (at, end) = (start, Math.Min(lines.Length, start + RunLength(random))); at < end; at++)
            {
                var count = 0;
                lines[at] = lines[at].StartsWith(kind, StringComparison.Ordinal)
                    ? Number().Replace(lines[at], match => count++ == place ? wild : match.Value)
                    : lines[at];
            }
        }

        // Token by token, only a stretch: the whole would take longer to edit than to read.
        var from = random.OneIn(4) ? 0 : random.Next(lines.Length);
        var to = Math.Min(lines.Length, from + 20);
        var stretch = string.Join('\n', lines[from..to]);
        return string.Join('\n', [.. lines[..from], random.OneIn(2) ? stretch : random.Mutate(stretch, Words), .. lines[to..]]);
    }

    public byte[] Next(Random random)
    {
        var bytes = format switch
        {
            LogFormat.Recording when random.OneIn(3) => random.Mutate(log),
            LogFormat.Recording when random.OneIn(2) => HoverLogs.RecordingOf(string.Join(
                '\n',
                from line in HoverLogs.RecordingLines.Split('\n')
                select random.OneIn(line.Contains("/inputs/") ? 8 : 400) ? WithWildJson(random, line) : line)),
            LogFormat.Recording => HoverLogs.RecordingOf(MutateLines(random, HoverLogs.RecordingLines)),
            LogFormat.Csv or LogFormat.DataFlashText => Encoding.UTF8.GetBytes(MutateLines(random, Encoding.UTF8.GetString(log))),
            _ => Join(MutateRecords(random)),
        };
        return random.OneIn(4) ? random.Mutate(bytes) : bytes;
    }

    /// <summary>Each record of a binary log, after some edits.</summary>
    public List<byte[]> MutateRecords(Random random)
    {
        List<Piece> pieces = [.. _pieces.Value];
        for (var edits = random.Next(1, 8); edits > 0 && pieces.Count > 0; edits--)
        {
            var start = random.Next(random.OneIn(4) ? Math.Min(pieces.Count, 40) : pieces.Count);
            var (count, kind, seed) = (Math.Min(pieces.Count - start, RunLength(random)), pieces[start].Kind, random.Next());
            switch (random.Next(8))
            {
                case 0:
                    pieces.RemoveRange(start, count);
                    break;
                case 1:
                    pieces.InsertRange(random.Next(pieces.Count), pieces.GetRange(start, count));
                    break;
                default:
                    for (var at = start; at < start + count; at++)
                    {
                        pieces[at] = pieces[at].Kind == kind ? Spoilt(pieces[at], new Random(seed)) : pieces[at];
                    }

                    break;
            }
        }

        return pieces.ConvertAll(piece => piece.Bytes);
    }

    private static string WithWildJson(Random random, string line) => line.Split(' ', 2) is var parts && random.OneIn(8)
        ? $"{parts[0]} {parts[1].Replace("\"t\"", "\"\\ud800\"")}"
        : $"{parts[0]} {random.MutateJson(parts[1], "parachute", "isolate", "land", "refused", "gyro0")}";

    private static int RunLength(Random random) => random.Pick(1, 1, 30, 300, 3000);

    private static byte[] Join(List<byte[]> records) => [.. records.SelectMany(bytes => bytes)];

    // By the formats' own rules, without the readers. The walk ends at the first damage.
    private static List<Piece> Split(LogFormat format, byte[] log)
    {
        var (pieces, lengths) = (new List<Piece>(), new Dictionary<int, int> { [0x80] = 89 });
        for (var at = 0; at < log.Length - 20; at += pieces[^1].Bytes.Length)
        {
            var rest = log.AsSpan(at);
            var frame = new Frame(rest[TlogBuilder.StampLength..]);
            var (kind, length, bodyAt) = format switch
            {
                LogFormat.ULog when at == 0 => (0, 16, 8),
                LogFormat.ULog when rest[2] == 'D' => (256 + rest[3], 3 + BitConverter.ToUInt16(rest), 5),
                LogFormat.ULog => (rest[2], 3 + BitConverter.ToUInt16(rest), 3),
                LogFormat.Tlog => ((int)frame.Id, 8 + frame.Length, 8 + frame.HeaderLength),
                _ => (rest[2], lengths.GetValueOrDefault(rest[2]), 3),
            };
            if (length <= bodyAt || length > rest.Length)
            {
                break;
            }

            lengths[kind == 0x80 ? rest[3] : -1] = rest[4];
            pieces.Add(new Piece(kind, rest[..length].ToArray(), bodyAt));
        }

        return pieces;
    }

    private Piece Spoilt(Piece piece, Random random)
    {
        var (head, body) = (piece.Bytes[..piece.BodyAt], piece.Bytes[piece.BodyAt..]);
        if (format == LogFormat.ULog && piece.Kind == 'F')
        {
            var declaration = random.Mutate(Encoding.Latin1.GetString(body), "[65535]", "[0]", "uint8_t", "sensor_gyro", "float");
            body = [.. Encoding.Latin1.GetBytes(declaration).Take(ushort.MaxValue)];
            BitConverter.TryWriteBytes(head, (ushort)body.Length);
        }
        else
        {
            random.Spoil(format == LogFormat.Tlog && random.OneIn(6) ? head.AsSpan(0, TlogBuilder.StampLength) : body);
        }

        byte[] bytes = [.. head, .. body];
        if (format == LogFormat.Tlog)
        {
            TlogBuilder.Seal(bytes.AsSpan(TlogBuilder.StampLength));
        }

        return piece with { Bytes = bytes };
    }

    [GeneratedRegex(@"(?<![\w.])-?\d[\d.]*(?:E[-+]?\d+)?")]
    private static partial Regex Number();

    private sealed record Piece(int Kind, byte[] Bytes, int BodyAt);
}
