using System.Diagnostics;
using System.Xml.Linq;

namespace ReliabOnboard.Reliability.Tests;

/// <summary>SCRAM, an independent fault-tree solver. It prints six digits.</summary>
internal static class Scram
{
    public const double Tolerance = 1e-5;

    /// <returns>By top gate.</returns>
    public static Dictionary<string, (double Probability, long CutSets)> Solve(double hours, params string[] files)
    {
        using var folder = new TemporaryFolder();
        var output = folder.PathOf("out.xml");
        using var scram = Process.Start(
            "scram", ["--bdd", "--probability", "true", "--ccf", "true", "--mission-time", $"{hours}", "-o", output, .. files]);
        scram.WaitForExit();
        Assert.Equal(0, scram.ExitCode);
        return XDocument.Load(output).Descendants("sum-of-products").ToDictionary(
            top => (string)top.Attribute("name")!,
            top => ((double)top.Attribute("probability")!, (long)top.Attribute("products")!));
    }

    public static Dictionary<string, (double Probability, long CutSets)> SolveText(double hours, string xml)
    {
        using var folder = new TemporaryFolder();
        return Solve(hours, folder.Write("in.xml", xml));
    }
}
