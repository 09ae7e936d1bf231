using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;

namespace ReliabOnboard.Benchmarks;

/// <summary>dotnet run -c Release --project tests/ReliabOnboard.Benchmarks -- --filter '*LiveRisk*'</summary>
internal static class Runner
{
    private static void Main(string[] arguments)
    {
        if (arguments is ["fleet"])
        {
            Fleet.FleetBenchmark.RunAsync().GetAwaiter().GetResult();
            return;
        }

        // In this process and briefly, since building a project for each benchmark takes longer than running it.
        var config = DefaultConfig.Instance
            .AddJob(Job.ShortRun.WithToolchain(InProcessEmitToolchain.Instance).AsDefault())
            .WithArtifactsPath(Path.Combine(AppContext.BaseDirectory, "results"));
        BenchmarkSwitcher.FromAssembly(typeof(Runner).Assembly).Run(arguments, config);
    }
}
