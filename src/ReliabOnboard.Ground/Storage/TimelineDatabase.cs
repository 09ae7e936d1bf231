using Microsoft.Data.Sqlite;
using ReliabOnboard.Ground.Tracking;

namespace ReliabOnboard.Ground.Storage;

/// <summary>The station's SQLite file. One station has it at a time, and one thread of that station.</summary>
internal sealed class TimelineDatabase : IDisposable
{
    public const long DefaultMaxBytes = 64 << 20;

    private const long Version = 1;

    // "RLGS", by which SQLite files say whose they are.
    private const long ApplicationId = 0x524C4753;

    private readonly SqliteConnection _file;
    private readonly long _maxBytes;

    private TimelineDatabase(SqliteConnection file, long maxBytes) => (_file, _maxBytes) = (file, maxBytes);

    /// <summary>It stays the same, so that the broker keeps events for a station that is restarting.</summary>
    public string StationId => (string)Run("SELECT id FROM station")!;

    private long UsedBytes => (long)Run(
        "SELECT (page_count - freelist_count) * page_size FROM pragma_page_count, pragma_freelist_count, pragma_page_size")!;

    /// <exception cref="InvalidDataException">It is another program's, or a later release's. It is left as it is.</exception>
    /// <exception cref="SqliteException">It is damaged or in use, or cannot be written.</exception>
    public static TimelineDatabase Open(string path, long maxBytes = DefaultMaxBytes)
    {
        path = Path.GetFullPath(path);
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        var settings = new SqliteConnectionStringBuilder { DataSource = path, Pooling = false, DefaultTimeout = 1 };
        var database = new TimelineDatabase(new SqliteConnection(settings.ConnectionString), maxBytes);
        try
        {
            database.Prepare();
            return database;
        }
        catch
        {
            database.Dispose();
            throw;
        }
    }

    public void Restore(Fleet fleet)
    {
        using (var query = Command("SELECT vehicle, payload, heard_ms FROM events ORDER BY id"))
        using (var row = query.ExecuteReader())
        {
            while (row.Read())
            {
                fleet.Recall(
                    row.GetString(0), row.GetFieldValue<byte[]>(1), DateTimeOffset.FromUnixTimeMilliseconds(row.GetInt64(2)));
            }
        }

        using var dismissals = Command("SELECT vehicle, mark FROM dismissals");
        using var dismissal = dismissals.ExecuteReader();
        while (dismissal.Read())
        {
            fleet.RecallDismissal(dismissal.GetString(0), dismissal.GetString(1));
        }
    }

    /// <summary>Makes all the changes or none, and then sheds the oldest events until the file is within its limit.</summary>
    public void Change(IEnumerable<Action<TimelineDatabase>> changes)
    {
        using var transaction = _file.BeginTransaction();
        foreach (var change in changes)
        {
            change(this);
        }

        while (UsedBytes > _maxBytes && Run("SELECT min(id) FROM events") is long)
        {
            Run("DELETE FROM events WHERE id <= (SELECT min(id) + (max(id) - min(id)) / 10 FROM events)");
        }

        transaction.Commit();
    }

    public void AddEvent(string vehicle, byte[] payload, DateTimeOffset heardAt) => Run(
        $"""
        INSERT INTO events (vehicle, payload, heard_ms) VALUES ($1, $2, $3);
        DELETE FROM events WHERE vehicle = $1
            AND id <= (SELECT id FROM events WHERE vehicle = $1 ORDER BY id DESC LIMIT 1 OFFSET {Timeline.Capacity})
        """,
        vehicle, payload, heardAt.ToUnixTimeMilliseconds());

    public void Dismiss(string vehicle, string mark) => Run("REPLACE INTO dismissals VALUES ($1, $2)", vehicle, mark);

    public void Forget(string vehicle) =>
        Run("DELETE FROM events WHERE vehicle = $1; DELETE FROM dismissals WHERE vehicle = $1", vehicle);

    public void Dispose() => _file.Dispose();

    private void Prepare()
    {
        _file.Open();
        Run("PRAGMA locking_mode = EXCLUSIVE");
        if (Run("SELECT count(*) FROM sqlite_schema") is 0L)
        {
            Run(
                $"""
                PRAGMA auto_vacuum = FULL;
                BEGIN;
                PRAGMA application_id = {ApplicationId};
                PRAGMA user_version = {Version};
                CREATE TABLE station (id TEXT NOT NULL);
                CREATE TABLE events (
                    id INTEGER PRIMARY KEY, vehicle TEXT NOT NULL, payload BLOB NOT NULL, heard_ms INTEGER NOT NULL);
                CREATE INDEX events_of_vehicle ON events (vehicle);
                CREATE TABLE dismissals (vehicle TEXT PRIMARY KEY, mark TEXT NOT NULL);
                INSERT INTO station VALUES (lower(hex(randomblob(16))));
                COMMIT
                """);
        }

        if (Run("PRAGMA application_id") is not ApplicationId || Run("PRAGMA user_version") is not Version)
        {
            throw new InvalidDataException("it is another program's, or from a later release");
        }

        // The lock that this takes is kept.
        Run("BEGIN EXCLUSIVE; COMMIT");
    }

    private object? Run(string sql, params object[] values)
    {
        using var command = Command(sql);
        foreach (var (index, value) in values.Index())
        {
            command.Parameters.AddWithValue($"${index + 1}", value);
        }

        // Closing the reader runs the statements that are left.
        using var result = command.ExecuteReader();
        return result.Read() ? result.GetValue(0) : null;
    }

    private SqliteCommand Command(string sql)
    {
        var command = _file.CreateCommand();
        command.CommandText = sql;
        return command;
    }
}
