using System.Collections.Concurrent;
using System.Diagnostics;

namespace ReliabOnboard.Telemetry.Tests.Peers;

/// <summary>A program that runs beside a test, and the lines that it has written so far.</summary>
internal sealed class PeerProcess : IDisposable
{
    private readonly Process _process;

    public PeerProcess(string program, params string[] arguments)
        : this(new ProcessStartInfo(program, arguments))
    {
    }

    public PeerProcess(ProcessStartInfo startInfo)
    {
        startInfo.RedirectStandardOutput = startInfo.RedirectStandardError = true;
        _process = Process.Start(startInfo)!;
        Collect(_process.StandardOutput, Output);
        Collect(_process.StandardError, Error);
    }

    public Process Process => _process;

    public ConcurrentQueue<string> Output { get; } = [];

    public ConcurrentQueue<string> Error { get; } = [];

    private List<Thread> Collectors { get; } = [];

    public async Task<int> ExitCodeAsync()
    {
        await _process.WaitForExitAsync().WaitAsync(Eventually.Patience);
        await Eventually.TrueAsync(() => !Collectors.Exists(thread => thread.IsAlive));
        return _process.ExitCode;
    }

    /// <summary>Asks it to stop, as a service manager does.</summary>
    public async Task<int> TerminateAsync()
    {
        using var kill = new PeerProcess("sh", "-c", $"kill -TERM {_process.Id}");
        await kill.ExitCodeAsync();
        return await ExitCodeAsync();
    }

    public void Dispose()
    {
        _process.Kill();
        _process.WaitForExit();
        Collectors.ForEach(thread => thread.Join());
        _process.Dispose();
    }

    private void Collect(StreamReader reader, ConcurrentQueue<string> lines)
    {
        Collectors.Add(new Thread(() =>
        {
            while (reader.ReadLine() is { } line)
            {
                lines.Enqueue(line);
            }
        }));
        Collectors[^1].Start();
    }
}
