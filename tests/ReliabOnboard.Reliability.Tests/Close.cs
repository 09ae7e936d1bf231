namespace ReliabOnboard.Reliability.Tests;

internal static class Close
{
    /// <summary>Agreement relative to the expected value, however small that is.</summary>
    public static void To(double expected, double actual, double tolerance = 1e-9) => Assert.True(
        expected.Equals(actual) || Math.Abs(actual - expected) <= tolerance * Math.Abs(expected),
        $"Expected {expected:R}, got {actual:R}: off by {Math.Abs(actual / expected - 1):G2} of it.");

    /// <summary>1 - exp(-x), without the cancellation.</summary>
    public static double FailedBy(double x) => x > 1 ? 1 - Math.Exp(-x) : 2 * Math.Exp(-x / 2) * Math.Sinh(x / 2);
}
