using System.Collections.Concurrent;
using Microsoft.Data.Sqlite;
using ReliabOnboard.Ground.Tracking;

namespace ReliabOnboard.Ground.Storage;

/// <summary>Writes behind the fleet, on a thread of its own, so that a slow or full disk never delays a verdict.</summary>
internal sealed class TimelineStore : IFleetMemory, IAsyncDisposable
{
    // The starts of a few hundred aircraft at once.
    private const int MostWaiting = 10_000;

    private readonly BlockingCollection<Action<TimelineDatabase>> _waiting = new(MostWaiting);
    private readonly TimelineDatabase _database;
    private readonly Action<string> _warn;
    private readonly Task _writing;
    private int _hasWarned;

    private TimelineStore(TimelineDatabase database, Action<string> warn)
    {
        (_database, _warn, StationId) = (database, warn, database.StationId);
        _writing = Task.Factory.StartNew(Write, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
    }

    public string StationId { get; }

    /// <summary>Fills the fleet with what was kept. Returns null, with a warning, if the file cannot be used.</summary>
    public static TimelineStore? Open(string path, Fleet fleet, Action<string> log)
    {
        TimelineDatabase? database = null;
        try
        {
            database = TimelineDatabase.Open(path);
            database.Restore(fleet);
            var store = new TimelineStore(database, cause => log($"warning: {path}: some events were not stored: {cause}"));
            fleet.Memory = store;
            return store;
        }
        catch (Exception error) when (error is SqliteException or IOException or UnauthorizedAccessException
            or InvalidDataException or ArgumentException or InvalidOperationException)
        {
            const int Busy = 5;
            database?.Dispose();
            var cause = error is SqliteException { SqliteErrorCode: Busy } ? "another station is using it"
                : error.Message.TrimEnd('.');
            log($"warning: {path}: timelines will not survive a restart: {cause}. Name another file with --timeline.");
            return null;
        }
    }

    public void KeepEvent(string vehicle, byte[] payload, DateTimeOffset heardAt) =>
        Queue(database => database.AddEvent(vehicle, payload, heardAt));

    public void KeepDismissal(string vehicle, string mark) => Queue(database => database.Dismiss(vehicle, mark));

    public void Forget(string vehicle) => Queue(database => database.Forget(vehicle));

    public async ValueTask DisposeAsync()
    {
        _waiting.CompleteAdding();
        await _writing;
        _waiting.Dispose();
        _database.Dispose();
    }

    private void Queue(Action<TimelineDatabase> change)
    {
        if (!_waiting.TryAdd(change))
        {
            WarnOnce("the disk is too slow");
        }
    }

    private void Write()
    {
        foreach (var first in _waiting.GetConsumingEnumerable())
        {
            try
            {
                _database.Change([first, .. _waiting.GetConsumingEnumerable().Take(_waiting.Count)]);
            }
            catch (SqliteException error)
            {
                WarnOnce(error.Message);
            }
        }
    }

    private void WarnOnce(string cause)
    {
        if (Interlocked.Exchange(ref _hasWarned, 1) == 0)
        {
            _warn(cause);
        }
    }
}
