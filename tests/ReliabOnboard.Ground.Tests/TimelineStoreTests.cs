using Microsoft.Data.Sqlite;
using ReliabOnboard.Ground.Storage;
using ReliabOnboard.Ground.Tracking;
using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Telemetry.Payloads;
using static ReliabOnboard.Ground.Tests.Airfield;

namespace ReliabOnboard.Ground.Tests;

public sealed class TimelineStoreTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    private string Path => _folder.PathOf("ground.db");

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task Timelines_dismissals_and_the_stations_name_survive_a_restart()
    {
        var (before, after) = (new Airfield(), new Airfield());
        var first = TimelineStore.Open(Path, before.Fleet, before.Log.Add)!;
        for (var seq = 1; seq <= Timeline.Capacity + 5; seq++)
        {
            before.Send("scout/events", Failure(seq));
        }

        before.Send("dismissed/events", Failure(1));
        before.Fleet.Dismiss("dismissed");
        before.Send("cleared/events", Failure(1));
        before.Send("cleared/status", "");
        await first.DisposeAsync();

        after.Time.Advance(TimeSpan.FromHours(1));
        await using var second = TimelineStore.Open(Path, after.Fleet, after.Log.Add)!;
        after.Send("scout/events", Failure(Timeline.Capacity + 5));

        Assert.Equal(first.StationId, second.StationId);
        Assert.Equal("scout", Assert.Single(after.Fleet.View().Vehicles).Id);
        Assert.Equal(
            before.Scout.Timeline.Select(entry => (entry.Event, entry.HeardAt)),
            after.Scout.Timeline.Select(entry => (entry.Event, entry.HeardAt)));
        Assert.Empty(before.Log.Concat(after.Log));
    }

    [Fact]
    public void The_oldest_events_give_way_to_the_limit_on_size()
    {
        const int MaxBytes = 100_000;
        var field = new Airfield();
        using (var database = TimelineDatabase.Open(Path, MaxBytes))
        {
            database.Change(Enumerable.Range(0, 2000).Select<int, Action<TimelineDatabase>>(
                number => file => file.AddEvent($"{number}", Failure(1), default)));
            database.Restore(field.Fleet);
        }

        Assert.InRange(new FileInfo(Path).Length, MaxBytes / 2, MaxBytes);
        Assert.Equal((false, true), (field.Fleet.View("0").Chosen is not null, field.Fleet.View("1999").Chosen is not null));
    }

    [Theory]
    [InlineData("PRAGMA user_version = 2", "later release")]
    [InlineData("PRAGMA application_id = 7", "another program's")]
    [InlineData(null, "not a database")]
    public void A_file_that_is_not_ours_to_write_is_named_and_left_as_it_is(string? change, string warning)
    {
        TimelineDatabase.Open(Path).Dispose();
        if (change is null)
        {
            File.WriteAllText(Path, "The minutes of the flying club, and no database at all.");
        }
        else
        {
            using var file = new SqliteConnection($"Data Source={Path};Pooling=False");
            file.Open();
            using var command = new SqliteCommand(change, file);
            command.ExecuteNonQuery();
        }

        var (field, content) = (new Airfield(), File.ReadAllBytes(Path));

        Assert.Null(TimelineStore.Open(Path, field.Fleet, field.Log.Add));
        Assert.Contains(warning, Assert.Single(field.Log));
        Assert.Equal(content, File.ReadAllBytes(Path));
    }

    [Fact]
    public void A_second_station_does_without_the_file()
    {
        using var taken = TimelineDatabase.Open(Path);
        var field = new Airfield();

        Assert.Null(TimelineStore.Open(Path, field.Fleet, field.Log.Add));
        Assert.Contains("another station is using it", Assert.Single(field.Log));
    }

    private static byte[] Failure(int seq) => Payload.Of(Gnss(0, HealthState.Failed), First with { Seq = seq });
}
