using System.Diagnostics;
using System.Text.Json;

namespace ReliabOnboard.Cli.Tests;

/// <summary>Runs the built program as a user would, in a process of its own.</summary>
internal static class Reliab
{
    // Only a guard against a hang: no test measures time with it.
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(3);

    public static ProcessStartInfo StartInfo(params string[] arguments) =>
        new("dotnet", [Path.Combine(AppContext.BaseDirectory, "reliab.dll"), .. arguments])
        {
            WorkingDirectory = Repository.Root,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            // These runs are too short for profiling to pay back what it costs.
            Environment = { ["DOTNET_TieredPGO"] = "0" },
        };

    public static Task<RunResult> RunAsync(params string[] arguments) => RunAsync(StartInfo(arguments));

    public static async Task<RunResult> RunAsync(ProcessStartInfo startInfo)
    {
        using var process = Process.Start(startInfo)!;
        try
        {
            var output = process.StandardOutput.ReadToEndAsync();
            var error = process.StandardError.ReadToEndAsync();
            await process.WaitForExitAsync().WaitAsync(Patience);
            return new RunResult(process.ExitCode, await output, await error);
        }
        finally
        {
            process.Kill(entireProcessTree: true);
        }
    }
}

internal sealed record RunResult(int ExitCode, string Output, string Error)
{
    public IReadOnlyList<JsonElement> JsonLines() =>
        [.. Output.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => JsonElement.Parse(line))];
}
