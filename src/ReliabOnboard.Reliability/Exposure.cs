namespace ReliabOnboard.Reliability;

/// <summary>Between a rate times a time and the chance of failing in it, in forms that keep their digits near 0.</summary>
internal static class Exposure
{
    /// <summary>1 − exp(−x).</summary>
    public static double ToChance(double x) => Math.Abs(x) > 1 ? 1 - Math.Exp(-x) : 2 * Math.Exp(-x / 2) * Math.Sinh(x / 2);

    /// <summary>−ln(1 − p).</summary>
    public static double OfChance(double p) => 1 - p is var rest && rest == 1 ? p : Math.Log(rest) * p / (rest - 1);
}
