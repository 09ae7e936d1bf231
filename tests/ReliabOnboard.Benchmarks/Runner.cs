using System.Globalization;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using ReliabOnboard.Benchmarks.Fleet;
using ReliabOnboard.Benchmarks.Logs;
using ReliabOnboard.Benchmarks.Models;
using ReliabOnboard.Benchmarks.Onboard;

namespace ReliabOnboard.Benchmarks;

/// <summary>Started by tests/benchmark, which says what each benchmark is.</summary>
internal static class Runner
{
    private static Task Main(string[] arguments) => arguments switch
    {
        ["monitor"] => Task.Run(MonitorBenchmark.Run),
        ["latency", var program, var trials] =>
            LatencyBenchmark.RunAsync(program, int.Parse(trials, CultureInfo.InvariantCulture)),
        ["footprint", var program] => FootprintBenchmark.RunAsync(program),
        ["logs", var program] => LogLengthBenchmark.RunAsync(program),
        ["trees", var program, var folder] => Task.Run(() => TreeBenchmark.Run(program, folder)),
        ["imus"] => Task.Run(ImuRateBenchmark.Run),
        ["fleet"] => FleetBenchmark.RunAsync(),
        _ => Task.Run(() => RunWithBenchmarkDotNet(arguments)),
    };

    // In this process and briefly, since building a project for each benchmark takes longer than running it.
    private static void RunWithBenchmarkDotNet(string[] arguments) =>
        BenchmarkSwitcher.FromAssembly(typeof(Runner).Assembly).Run(arguments, DefaultConfig.Instance
            .AddJob(Job.ShortRun.WithToolchain(InProcessEmitToolchain.Instance).AsDefault())
            .WithArtifactsPath(Path.Combine(AppContext.BaseDirectory, "results")));
}
