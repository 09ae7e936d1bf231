using System.Globalization;
using System.Text.RegularExpressions;
using ReliabOnboard.FlightLogs.Mcap;
using ReliabOnboard.InputFiles;

namespace ReliabOnboard.FlightLogs.Recording;

/// <summary>Where recordings live, within a quota. They are ordered by the numbers in their names, never by a clock.</summary>
internal sealed partial record RecordingFolder(string Path, long QuotaBytes)
{
    // Small enough for a viewer to load, and for the quota to be freed in small steps.
    private const long LargestFileBytes = 128 << 20;
    private const int FilesPerQuota = 8;

    public long FileBytes => Math.Min(QuotaBytes / FilesPerQuota, LargestFileBytes);

    /// <summary>Left free for the outbox and the journals, which matter more than the recording.</summary>
    public long ReserveBytes { get; init; } = 32 << 20;

    /// <summary>The path of a later file of the same run; null for a file that has been renamed.</summary>
    public static string? PathOfPart(string path, int part) => NumbersOf(path) is var (run, _)
        ? System.IO.Path.Combine(System.IO.Path.GetDirectoryName(path) ?? "", NameOf(run, part))
        : null;

    public string PathOf(int run, int part) => System.IO.Path.Combine(Path, NameOf(run, part));

    /// <summary>Completes what the last run left open, and gives the number of the new one.</summary>
    public int StartRun()
    {
        Directory.CreateDirectory(Path);
        var files = OldestFirst();
        files.ForEach(file => TryToComplete(file.FullName));
        return files is [.., var newest] ? RunOf(newest) + 1 : 1;
    }

    /// <summary>One that is in use, damaged or on a full disk stays as it is. It can still be replayed.</summary>
    public static void TryToComplete(string path)
    {
        try
        {
            McapCloser.Complete(path);
        }
        catch (Exception error) when (IsDiskTrouble(error) || error is InvalidDataException)
        {
            // The next run tries again.
        }
    }

    /// <summary>.NET reports a limit on file size as an argument out of range.</summary>
    public static bool IsDiskTrouble(Exception error) =>
        error is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException or InputException;

    /// <summary>
    /// Deletes recordings until another file fits, with its summary and its last chunk. Runs that never flew go first, then the
    /// other files from the ground, which a flight needs to replay exactly, and only then the oldest flights.
    /// </summary>
    public void MakeRoom()
    {
        Directory.CreateDirectory(Path);
        var files = OldestFirst();
        var usedBytes = files.Sum(file => file.Length);
        bool IsFull() => usedBytes + 2 * FileBytes > QuotaBytes;
        var flights = IsFull() ? files.FindAll(file => !GroundMarks.IsGroundOnly(file.FullName)) : [];
        var flownRuns = flights.Select(RunOf).ToHashSet();
        var leastWantedFirst = files.Except(flights).OrderBy(file => flownRuns.Contains(RunOf(file))).Concat(flights);
        foreach (var file in leastWantedFirst.TakeWhile(_ => IsFull()))
        {
            usedBytes -= file.Length;
            file.Delete();
        }
    }

    /// <exception cref="IOException">Only the reserve is left.</exception>
    public void CheckFreeSpace()
    {
        if (new DriveInfo(System.IO.Path.GetFullPath(Path)).AvailableFreeSpace < ReserveBytes)
        {
            throw new IOException($"the disk is full, but for a reserve of at most {ReserveBytes >> 20} MB");
        }
    }

    private static string NameOf(int run, int part) => $"run-{run:D6}-{part:D3}.mcap";

    private static int RunOf(FileInfo file) => NumbersOf(file.Name)!.Value.Run;

    private static (int Run, int Part)? NumbersOf(string path) =>
        NamePattern().Match(System.IO.Path.GetFileName(path)) is { Success: true, Groups: var groups }
            ? (int.Parse(groups[1].Value, CultureInfo.InvariantCulture), int.Parse(groups[2].Value, CultureInfo.InvariantCulture))
            : null;

    [GeneratedRegex(@"^run-([0-9]{6,9})-([0-9]{3,9})\.mcap$")]
    private static partial Regex NamePattern();

    private List<FileInfo> OldestFirst() =>
        [.. new DirectoryInfo(Path).EnumerateFiles()
            .Where(file => NumbersOf(file.Name) is not null).OrderBy(file => NumbersOf(file.Name))];
}
