using System.Diagnostics;
using System.Globalization;
using System.Xml.Linq;

namespace ReliabOnboard.Benchmarks.Models;

/// <summary>
/// Whole runs beside SCRAM, on each tree of a folder and on a copy with its gates and arguments shuffled. Both find the exact
/// probability and are spared the cut sets. The time is the processor's, user and system, so a busy machine matters less.
/// </summary>
internal static class TreeBenchmark
{
    private const int Runs = 3;

    // Below this, a run is mostly the program's start.
    private const double LeastScramS = 0.1;

    public static void Run(string program, string folder)
    {
        using var copies = new TemporaryFolder();
        List<(string Name, double OursS, double ScramS)> rows = [];
        foreach (var original in Directory.GetFiles(folder, "*.xml").Order())
        {
            var shuffled = copies.Write($"{Path.GetFileNameWithoutExtension(original)}-shuffled.xml", Shuffled(original));
            foreach (var tree in (string[])[original, shuffled])
            {
                var (name, oursS, scramS) = (
                    Path.GetFileNameWithoutExtension(tree),
                    MedianCpuS(program, "analyze", tree, "--no-cut-sets", "--json"),
                    MedianCpuS("scram", "--bdd", "--probability", "true", "-l", "1", tree));
                rows.Add((name, oursS, scramS));
                Console.WriteLine($"{name,-20} reliab {oursS,7:F3} s   scram {scramS,7:F3} s   {oursS / scramS,5:F2}");
            }
        }

        var ratios = rows.Where(row => row.ScramS > LeastScramS).Select(row => row.OursS / row.ScramS).ToList();
        var worst = rows.MaxBy(row => row.OursS / row.ScramS);
        Console.WriteLine($"In all: reliab {rows.Sum(row => row.OursS):F2} s, scram {rows.Sum(row => row.ScramS):F2} s");
        Console.WriteLine($"Geometric mean of the {ratios.Count} that take SCRAM over {LeastScramS} s: "
            + $"{Math.Exp(ratios.Sum(Math.Log) / ratios.Count):F2}");
        Console.WriteLine($"Worst of all: {worst.Name}, {worst.OursS / worst.ScramS:F2}");
    }

    private static string Shuffled(string path)
    {
        var (tree, random) = (XDocument.Load(path), new Random(1));
        foreach (var parent in tree.Descendants().Reverse()
            .Where(element => element.Name.LocalName is "and" or "or" or "atleast" or "xor" or "define-fault-tree").ToList())
        {
            XElement[] children = [.. parent.Elements()];
            random.Shuffle(children);
            parent.ReplaceNodes(children);
        }

        return tree.ToString();
    }

    private static double MedianCpuS(params string[] command) =>
        Enumerable.Range(0, Runs).Select(_ => CpuS(command)).Order().ElementAt(Runs / 2);

    // The shell knows a child's time to the millisecond after it has ended.
    private static double CpuS(string[] command)
    {
        const string Timed = "TIMEFORMAT='%3U %3S'; time \"$@\" >/dev/null 2>&1";
        using var shell = Process.Start(new ProcessStartInfo("bash", ["-c", Timed, "bash", .. command])
        {
            RedirectStandardError = true,
            Environment = { ["LC_ALL"] = "C" },
        })!;
        var times = shell.StandardError.ReadToEnd();
        shell.WaitForExit();
        return shell.ExitCode == 0
            ? times.Split(' ').Sum(seconds => double.Parse(seconds, CultureInfo.InvariantCulture))
            : throw new InvalidOperationException($"'{string.Join(' ', command)}' ended with status {shell.ExitCode}");
    }
}
