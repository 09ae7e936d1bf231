using ReliabOnboard.Service.Hosting;

namespace ReliabOnboard.Cli.Output;

/// <summary>
/// Warnings and notes, written to standard error on a thread of their own. The console has one lock, so a standard output
/// that nobody reads would otherwise stop whoever has something to warn of.
/// </summary>
internal sealed class OperatorLog : IDisposable
{
    private const int Capacity = 1000;

    private static readonly TimeSpan DrainPatience = TimeSpan.FromSeconds(1.5);

    private readonly BoundedQueue<string> _lines = new(Capacity, waitsWhenFull: false);
    private readonly Thread _writer;

    public OperatorLog()
    {
        _writer = new Thread(Drain) { IsBackground = true };
        _writer.Start();
    }

    public void Write(string line) => _lines.Add(line);

    public void Dispose()
    {
        _lines.Close();
        _writer.Join(DrainPatience);
    }

    private void Drain()
    {
        while (_lines.Take() is { IsEmpty: false } batch)
        {
            try
            {
                foreach (var line in batch)
                {
                    Console.Error.WriteLine(Wording.Printable(line));
                }
            }
            catch (Exception)
            {
                // Standard error is closed or on a full disk, and there is nowhere left to say so.
            }
        }
    }
}
