namespace ReliabOnboard.Reliability;

internal static class Subsets
{
    /// <summary>Each way to choose so many of the numbers from 0 up to a count, in lexicographic order.</summary>
    public static IEnumerable<int[]> Of(int count, int size) => Among(0, count, size);

    private static IEnumerable<int[]> Among(int first, int end, int size) =>
        size == 0 ? [[]]
        : size == end - first ? [[.. Enumerable.Range(first, size)]]
        : Enumerable.Range(first, Math.Max(0, end - first - size + 1))
            .SelectMany(member => Among(member + 1, end, size - 1), (member, rest) => (int[])[member, .. rest]);
}
