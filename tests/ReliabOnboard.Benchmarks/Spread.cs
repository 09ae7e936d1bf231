namespace ReliabOnboard.Benchmarks;

internal static class Spread
{
    public static string Of(IEnumerable<double> delaysS) => delaysS.Order().ToArray() is var sorted && sorted.Length > 0
        ? $"median {1e3 * sorted[sorted.Length / 2]:0.0#} ms, "
            + $"p99 {1e3 * sorted[(int)Math.Ceiling(0.99 * sorted.Length) - 1]:0.0#} ms, "
            + $"worst {1e3 * sorted[^1]:0.0#} ms ({sorted.Length} readings)"
        : "nothing arrived";
}
