using System.Numerics;

namespace ReliabOnboard.Reliability;

/// <summary>Numbers as people read them in tables.</summary>
internal static class Figures
{
    /// <summary>To four significant digits.</summary>
    public static string Of(double value) => Math.Abs(value) switch
    {
        double.NaN => "unknown",
        double.PositiveInfinity => "infinite",
        0 or (>= 0.01 and < 9999) => $"{value:g4}",
        _ => $"{value:0.000e0}",
    };

    /// <summary>A number that somebody wrote, without padding: <c>7.46e-5</c>, <c>3</c>.</summary>
    public static string Given(double value) =>
        Math.Abs(value) is 0 or (>= 0.01 and < 1e9) ? $"{value:g9}" : $"{value:0.######e0}";

    public static string Count(BigInteger count) => count < 1_000_000_000_000_000 ? $"{count:N0}" : $"{count:0.000e0}";

    public static string Percent(double share) => share is > 0 and < 0.0005 ? "< 0.1 %" : $"{100 * share:F1} %";

    public static string Factor(double factor) =>
        factor switch { < 2 => $"{factor:F2}×", < 999 => $"{factor:g3}×", _ => $"{factor:0.0e0}×" };

    public static string Duration(double hours) => hours is > 0 and < 1 ? $"{hours * 60:g6} min" : $"{hours:g6} h";
}
