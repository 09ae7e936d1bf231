namespace ReliabOnboard.Telemetry.Storage;

/// <summary>
/// Keeps a copy of an outbox on disk. It writes behind, on a thread of its own, so that a full or hung disk delays neither
/// the monitor nor the broker.
/// </summary>
internal sealed class OutboxJournal
{
    // A disk that failed is tried again at this pace, not at every event.
    private static readonly TimeSpan RetryInterval = TimeSpan.FromSeconds(2);

    private readonly Outbox _outbox;
    private readonly string _path;
    private readonly Action<string> _log;
    private readonly Signal _changed = new();
    private readonly TaskCompletionSource _closing = new();
    private readonly Task _writing;
    private long _writtenUpTo;
    private int _lines;
    private bool _mustRewrite = true;
    private bool _failing;

    private OutboxJournal(Outbox outbox, string path, FileStream ownership, Action<string> log)
    {
        (_outbox, _path, _log) = (outbox, path, log);
        outbox.Changed += _changed.Set;
        _writing = Task.Factory.StartNew(
            () => WriteUntilClosed(ownership), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
    }

    public static string PathIn(string folder, VehicleId vehicle) =>
        Path.Combine(folder, $"outbox-{Uri.EscapeDataString(vehicle.ToString())}.jsonl");

    /// <summary>
    /// Fills the outbox with what an earlier run left. Returns null, with a warning, if the file cannot be used.
    /// </summary>
    public static OutboxJournal? Open(Outbox outbox, string path, Action<string> log)
    {
        FileStream? ownership = null;
        try
        {
            Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
            ownership = new FileStream(path + ".lock", FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
            var (waiting, damagedLines) = OutboxFormat.ReadFile(path);
            foreach (var payload in waiting)
            {
                outbox.Add(payload);
            }

            if (damagedLines > 0)
            {
                log($"warning: {path}: skipped {damagedLines} damaged line(s)");
            }

            return new OutboxJournal(outbox, path, ownership, log);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or InvalidDataException)
        {
            ownership?.Dispose();
            log(MemoryOnlyWarning(path, error));
            return null;
        }
    }

    public Task CloseAsync()
    {
        _closing.TrySetResult();
        _changed.Set();
        return _writing;
    }

    private static string MemoryOnlyWarning(string path, Exception error) =>
        $"warning: {path}: events wait in memory only and will not survive a restart: {error.Message}";

    private void WriteUntilClosed(FileStream ownership)
    {
        using (ownership)
        {
            while (true)
            {
                var changed = _changed.Next;
                var isLast = _closing.Task.IsCompleted;
                Save();
                if (isLast)
                {
                    return;
                }

                if (_failing)
                {
                    _closing.Task.Wait(RetryInterval);
                }
                else
                {
                    changed.Wait();
                }
            }
        }
    }

    private void Save()
    {
        try
        {
            // Starting afresh now and then sheds delivered events, which bounds the file.
            if (_mustRewrite || _lines > 2 * _outbox.Capacity)
            {
                (_writtenUpTo, _lines) = (0, 0);
                Write(_path + ".new", FileMode.Create, OutboxFormat.Header);
                File.Move(_path + ".new", _path, overwrite: true);
            }
            else
            {
                Write(_path, FileMode.Open, []);
            }

            if (_failing)
            {
                _log($"note: {_path}: events are kept on disk again");
            }

            _mustRewrite = _failing = false;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException)
        {
            // The last is how .NET reports a limit on file size.
            if (!_failing)
            {
                _log(MemoryOnlyWarning(_path, error));
            }

            _mustRewrite = _failing = true;
        }
    }

    private void Write(string path, FileMode mode, ReadOnlySpan<byte> header)
    {
        var (entries, doneUpTo) = _outbox.After(_writtenUpTo);
        using var file = new FileStream(path, mode, FileAccess.Write, FileShare.Read);
        file.Seek(0, SeekOrigin.End);
        file.Write(header);
        OutboxFormat.Write(file, entries, doneUpTo);
        file.Flush(flushToDisk: true);
        _writtenUpTo = entries is [.., var last] ? last.Number : _writtenUpTo;
        _lines += entries.Length + 1;
    }
}
