using System.Text.RegularExpressions;

namespace ReliabOnboard.TestSupport;

/// <summary>Seeded damage to bytes and text.</summary>
public static partial class Mutations
{
    private static readonly double[] WildNumbers =
    [
        double.NaN, double.PositiveInfinity, double.NegativeInfinity, 1e300, -1e300, double.MaxValue, double.Epsilon, 1e-300,
        float.MaxValue, -float.MaxValue, 1e30, 1e15, 1e9, -1e9, 1e5, 0, -1, 1, 255, 65_535, int.MaxValue, int.MinValue,
    ];

    private static readonly string[] WildWords =
    [
        "", "0", "-0", "-1", "0.5", "1e300", "1e-320", "1e999", "NaN", "Infinity", "255", "65536", "2147483647", "2147483648",
        "9223372036854775807", "99999999999999999999999", "null", "true", "[]", "{}", "\0", "\u001B[2J", "\uFEFF", "é", "😀",
    ];

    private static readonly string[] WildJsonStrings =
        ["", "\\n\\\"\\\\", @"\u001B\u0000", @"\ud800", string.Concat(Enumerable.Repeat("😀", 150))];

    public static T Pick<T>(this Random random, params IReadOnlyList<T> choices) => choices[random.Next(choices.Count)];

    public static bool OneIn(this Random random, int times) => random.Next(times) == 0;

    public static double WildNumber(this Random random) => random.Pick(WildNumbers);

    public static byte[] Noise(this Random random, int length)
    {
        var bytes = new byte[length];
        random.NextBytes(bytes);
        return bytes;
    }

    /// <summary>Overwrites a few bytes and moves none: a flipped bit, noise, or an extreme little-endian number.</summary>
    public static void Spoil(this Random random, Span<byte> bytes)
    {
        if (bytes.IsEmpty)
        {
            return;
        }

        // Fields are mostly aligned.
        var place = bytes[(random.Next(bytes.Length) & random.Pick(~0, ~3, ~7))..];
        var wild = random.Next(6) switch
        {
            0 => [(byte)(place[0] ^ (1 << random.Next(8)))],
            1 => random.Noise(random.Pick(1, 1, 2, 4, 8)),
            2 => BitConverter.GetBytes((float)random.WildNumber()),
            3 => BitConverter.GetBytes(random.WildNumber()),
            4 => [(byte)random.Next(10)],
            _ => BitConverter.GetBytes(random.Pick(0, -1, long.MaxValue, long.MinValue))[^random.Pick(1, 2, 4, 8)..],
        };
        wild.AsSpan(0, Math.Min(wild.Length, place.Length)).CopyTo(place);
    }

    public static byte[] Mutate(this Random random, byte[] original)
    {
        var bytes = original;
        for (var edits = EditCount(random); edits > 0; edits--)
        {
            // Declarations stand at the start, so it gets more than its share.
            var at = random.Next(1 + (random.OneIn(4) ? Math.Min(bytes.Length, 1 << random.Next(6, 14)) : bytes.Length));
            var length = random.Next(1 << random.Next(1, 10));
            var piece = bytes[at..Math.Min(bytes.Length, at + (random.OneIn(2) ? 8 : length))];
            var end = at + piece.Length;
            random.Spoil(piece);
            bytes = Rearrange(random, bytes, at, end, random.Pick(piece, piece, piece, random.Noise(length), new byte[length]));
        }

        return bytes;
    }

    /// <summary>Edits whole tokens and lines, so that much of the text still parses.</summary>
    /// <param name="words">The format's own keywords and punctuation.</param>
    public static string Mutate(this Random random, string original, params IReadOnlyList<string> words)
    {
        const int LongEnough = 1 << 20;
        var text = original;
        for (var edits = EditCount(random); edits > 0 && text.Length is > 0 and < LongEnough; edits--)
        {
            string[] parts = [.. (random.OneIn(5) ? Lines() : Tokens()).Matches(text).Select(match => match.Value)];
            var at = random.Next(parts.Length);
            var word = random.Next(4) switch
            {
                0 => random.Pick(parts),
                1 when words.Count > 0 => random.Pick(words),
                2 => parts[at].Remove(random.Next(parts[at].Length), 1) + (char)random.Next(128),
                _ => random.Pick(WildWords),
            };
            text = string.Concat(Rearrange(random, parts, at, at + (random.OneIn(5) ? 0 : 1), [word]));
        }

        // Repeating a line that was itself repeated makes a text that outgrows a case's allocation before any parser sees it.
        return text[..Math.Min(text.Length, LongEnough)];
    }

    /// <summary>Replaces a few values, mostly by others of their type, so that it stays JSON and often fits its schema.</summary>
    /// <param name="words">What its strings may come to hold.</param>
    public static string MutateJson(this Random random, string json, params IReadOnlyList<string> words)
    {
        // From the end, so that the places of the others hold.
        Match[] values = [.. JsonTokens().Matches(json).Where(token => json[token.Index + token.Length] != ':')];
        foreach (var value in random.GetItems(values, random.Next(1, 4)).Distinct().OrderByDescending(value => value.Index))
        {
            var number = random.WildNumber();
            var wild = (random.OneIn(10) ? '?' : value.Value[0]) switch
            {
                '"' => $"\"{random.Pick([.. words, .. WildJsonStrings])}\"",
                't' or 'f' => random.Pick("true", "false"),
                '?' or 'n' => random.Pick("null", "[null]", "{}", "1e999", "\"\""),
                _ => double.IsFinite(number) ? $"{number}" : $"\"{number}\"",
            };
            json = json.Remove(value.Index, value.Length).Insert(value.Index, wild);
        }

        return json;
    }

    private static int EditCount(Random random) => random.Pick(1, 1, 1, 2, 2, 3, 5, 12);

    /// <summary>Mostly replaces the piece; else drops or repeats it, borrows another, or cuts off an end.</summary>
    private static T[] Rearrange<T>(Random random, T[] items, int at, int end, T[] replacement)
    {
        const int MostRepeatedItems = 1024;
        var from = random.Next(items.Length + 1);
        var repeats = random.OneIn(4) ? MostRepeatedItems >> random.Next(8) : 2 * (end - at);
        return random.Next(40) switch
        {
            0 => items[..at],
            1 => items[at..],
            < 6 => [.. items[..at], .. items[end..]],
            < 9 => [.. items[..at], .. items[from..Math.Min(items.Length, from + 1 + end - at)], .. items[at..]],
            < 12 when end > at =>
                [.. items[..at], .. Enumerable.Range(0, repeats).Select(step => items[at + step % (end - at)]), .. items[end..]],
            _ => [.. items[..at], .. replacement, .. items[end..]],
        };
    }

    [GeneratedRegex(@"-?\d[\d.]*(?:[eE][-+]?\d+)?|\w+| +|[\s\S]")]
    private static partial Regex Tokens();

    [GeneratedRegex("""true|false|null|"(?:[^"\\]|\\.)*"|-?\d[\d.]*(?:[eE][-+]?\d+)?""")]
    private static partial Regex JsonTokens();

    [GeneratedRegex(@"[^\n]*\n|[^\n]+")]
    private static partial Regex Lines();
}
