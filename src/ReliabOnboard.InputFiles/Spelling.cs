namespace ReliabOnboard.InputFiles;

internal static class Spelling
{
    private const int MostNamesListed = 12;

    // Comparing two names takes the product of their lengths.
    private const int LongestNameCompared = 100;

    /// <summary>"unknown key 'rtae'; did you mean 'rate'?", or the choices when none is close.</summary>
    public static string Unknown(string what, string name, IEnumerable<string> known)
    {
        var names = known.ToList();
        var nearest = names.Where(candidate => Math.Max(name.Length, candidate.Length) <= LongestNameCompared)
            .MinBy(candidate => EditDistance(name, candidate));
        var hint = nearest is not null && EditDistance(name, nearest) <= Math.Max(2, name.Length / 3)
            ? $"; did you mean '{nearest}'?"
            : names.Count is > 0 and <= MostNamesListed ? $"; expected one of {string.Join(", ", names)}" : "";
        return $"unknown {what} '{name}'{hint}";
    }

    private static int EditDistance(string from, string to)
    {
        var row = Enumerable.Range(0, to.Length + 1).ToArray();
        foreach (var letter in from)
        {
            var diagonal = row[0]++;
            for (var i = 1; i <= to.Length; i++)
            {
                var replaced = diagonal + (char.ToLowerInvariant(letter) == char.ToLowerInvariant(to[i - 1]) ? 0 : 1);
                diagonal = row[i];
                row[i] = Math.Min(replaced, Math.Min(row[i], row[i - 1]) + 1);
            }
        }

        return row[^1];
    }
}
