using ReliabOnboard.FlightLogs.Mcap;
using ReliabOnboard.FlightLogs.Reading;
using ReliabOnboard.FlightLogs.Recording;
using ReliabOnboard.InputFiles;
using ReliabOnboard.Monitoring.Samples;

namespace ReliabOnboard.FlightLogs.Tests.Recording;

public sealed class RecorderTests : IDisposable
{
    private readonly Recordings _recordings = new();

    public void Dispose() => _recordings.Dispose();

    [Fact]
    public void A_run_of_many_files_reads_as_one_and_a_missing_file_is_named()
    {
        var flight = Recordings.Flight(seconds: 20);
        _recordings.Record(flight, quotaBytes: 400_000);
        var files = _recordings.Files;

        Assert.InRange(files.Length, 3, 7);
        Assert.Equal(flight, _recordings.Read(files[0]));
        Assert.Empty(_recordings.Warnings);

        Assert.Equal(flight[^1], _recordings.Read(files[1])[^1]);
        Assert.Contains("file 2 of its run", Assert.Single(_recordings.Warnings));

        File.Delete(files[1]);
        Assert.NotEqual(flight[^1], _recordings.Read(files[0])[^1]);
        Assert.Contains("goes on in file 2", Assert.Single(_recordings.Warnings));
    }

    [Fact]
    public void The_quota_is_never_exceeded_and_only_the_oldest_recordings_give_way()
    {
        const int Quota = 200_000;
        var kept = _recordings.Folder.Write("crash.mcap", "not the recorder's");
        var flight = Recordings.Flight(seconds: 40);
        _recordings.Record(flight[..100], Quota);

        using (var recorder = _recordings.Start(Quota))
        {
            foreach (var second in flight.Chunk(100))
            {
                Array.ForEach(second, input => recorder.Record(input));
                Assert.InRange(_recordings.Files.Sum(path => new FileInfo(path).Length), 1, Quota);
            }
        }

        var tail = _recordings.Read(_recordings.Files[0]);
        Assert.All(_recordings.Files, path => Assert.StartsWith("run-000002-", Path.GetFileName(path)));
        Assert.Equal(flight[^tail.Length..], tail);
        Assert.InRange(tail.Length, 1000, 3000);
        Assert.True(File.Exists(kept));
    }

    [Fact]
    public void A_day_on_the_bench_pushes_no_flight_out_of_the_quota()
    {
        const int Quota = 300_000;
        var (bench, flight) = (Recordings.Flight(seconds: 120), Recordings.Flight(seconds: 15));
        flight[700] = new(Sample.Vehicle(7, armed: true, airborne: true));
        _recordings.Record(flight, Quota);

        _recordings.Record(bench, Quota);
        _recordings.Record(bench, Quota);

        Assert.Equal(flight.Length, _recordings.Read(_recordings.Files[0]).Length);
        Assert.Empty(_recordings.Warnings);
        Assert.Equal(bench[^1], _recordings.Read(_recordings.Files[^1])[^1]);
        Assert.InRange(_recordings.Files.Sum(path => new FileInfo(path).Length), 1, Quota);
    }

    [Fact]
    public void Once_UTC_is_known_a_new_file_is_stamped_with_it_and_the_run_still_reads_as_one()
    {
        var flight = Recordings.Flight(seconds: 4);
        using (var recorder = _recordings.Start())
        {
            Array.ForEach(flight[..200], input => recorder.Record(input));
            _recordings.StartUtc = DateTimeOffset.FromUnixTimeSeconds(1_700_000_000);
            Array.ForEach(flight[200..], input => recorder.Record(input));
        }

        Assert.Equal([0, 1_700_000_002], _recordings.Files.Select(FirstStampS));
        Assert.Equal(flight, _recordings.Read(_recordings.Files[0]));
        Assert.Empty(_recordings.Warnings);

        static long FirstStampS(string path)
        {
            using var file = LogFile.Open(path);
            var chunk = McapFormat.Records(file, McapFormat.Magic.Length).First(record => record.Opcode == Opcode.Chunk);
            return new RecordFields(chunk.ReadBody(file)).UInt64() / 1_000_000_000;
        }
    }

    [Fact]
    public void At_no_moment_is_more_than_half_a_second_missing_from_the_disk()
    {
        var flight = Recordings.Flight(seconds: 3);
        using var recorder = _recordings.Start();
        foreach (var (index, input) in flight.Index())
        {
            recorder.Record(input);
            if (input.Sample.TimeS > 0.5)
            {
                var onDisk = _recordings.Read(_recordings.Files[0]);

                Assert.Equal(flight[..onDisk.Length], onDisk);
                Assert.InRange(index + 1 - onDisk.Length, 0, 50);
            }
        }
    }

    [Fact]
    public void A_full_disk_is_reported_once_and_throws_nothing()
    {
        _recordings.Record(Recordings.Flight(seconds: 20), reserveBytes: long.MaxValue);

        Assert.Equal([false], _recordings.Reports);
        Assert.Empty(_recordings.Files);
    }

    [Fact]
    public void Recording_starts_again_when_the_disk_is_back_and_the_gap_is_told()
    {
        var flight = Recordings.Flight(seconds: 8);
        Directory.Delete(_recordings.Folder.Root);
        File.WriteAllText(_recordings.Folder.Root, "in the folder's way");

        using (var recorder = _recordings.Start())
        {
            Array.ForEach(flight[..100], input => recorder.Record(input));
            File.Delete(_recordings.Folder.Root);
            Array.ForEach(flight[100..], input => recorder.Record(input));
        }

        Assert.Equal([false, true], _recordings.Reports);
        Assert.Equal(flight[500..], _recordings.Read(Assert.Single(_recordings.Files)));
        Assert.Contains("missed some inputs", Assert.Single(_recordings.Warnings));
    }

    [Fact]
    public void A_file_cut_anywhere_or_padded_with_zeros_keeps_its_whole_chunks_and_can_be_completed()
    {
        var flight = Recordings.Flight(seconds: 2);
        _recordings.Record(flight);
        var whole = File.ReadAllBytes(_recordings.Files[0]);
        var mostRead = 0;
        for (var length = whole.Length / 3; length < whole.Length; length += 197)
        {
            var path = _recordings.Folder.Write("cut.mcap", [.. whole[..length], .. new byte[length % 2 * 4096]]);

            var read = _recordings.Read(path);
            RecordingFolder.TryToComplete(path);
            var completed = _recordings.Read(path);

            Assert.Equal(flight[..read.Length], read);
            Assert.InRange(read.Length, mostRead, flight.Length);
            Assert.Equal(read, completed);
            Assert.Equal(whole[..8], File.ReadAllBytes(path)[^8..]);
            mostRead = read.Length;
        }

        Assert.Equal(flight.Length, mostRead);
    }

    [Fact]
    public void Damage_never_gives_a_wrong_input_nor_loses_one_in_silence()
    {
        var flight = Recordings.Flight(seconds: 2);
        _recordings.Record(flight);
        var whole = File.ReadAllBytes(_recordings.Files[0]);
        var (random, partlyRead) = (new Random(3), 0);
        for (var round = 0; round < 300; round++)
        {
            byte[] bytes = [.. whole];
            random.NextBytes(bytes.AsSpan(random.Next(bytes.Length - 16), 1 + random.Next(16)));
            try
            {
                var read = _recordings.Read(_recordings.Folder.Write("damaged.mcap", bytes));

                Assert.Equal(flight.Intersect(read), read);
                Assert.True(read.Length == flight.Length || _recordings.Warnings.Count > 0, $"silent loss in round {round}");
                partlyRead += read.Length < flight.Length && read[^1] == flight[^1] ? 1 : 0;
            }
            catch (InputException)
            {
                // The start of the file, or its only channel, was hit.
            }
        }

        Assert.InRange(partlyRead, 100, 300);
    }
}
