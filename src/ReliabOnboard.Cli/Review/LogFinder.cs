using ReliabOnboard.Reports.Reviews;

namespace ReliabOnboard.Cli.Review;

/// <summary>Turns the names of files and folders into the logs that they hold.</summary>
internal static class LogFinder
{
    private static readonly HashSet<string> Extensions =
        new([".bin", ".log", ".ulg", ".tlog", ".csv", ".mcap", ".px4log"], StringComparer.OrdinalIgnoreCase);

    /// <summary>A file that is named is always tried. In folders, only those with a log's extension are.</summary>
    public static List<string> Find(IEnumerable<string> names, Action<UnreadFile> unread) =>
        [.. names.SelectMany(name => Directory.Exists(name) ? In(name, unread) : [name]).DistinctBy(Path.GetFullPath)];

    private static List<string> In(string folder, Action<UnreadFile> unread)
    {
        try
        {
            // Hidden files include the stubs that macOS leaves on a card. A link to a folder can lead in a circle.
            var entries = new DirectoryInfo(folder).GetFileSystemInfos().Where(entry => !entry.Name.StartsWith('.'));
            return
            [
                .. entries.SelectMany(entry => entry switch
                {
                    DirectoryInfo { LinkTarget: null } => In(Path.Join(folder, entry.Name), unread),
                    FileInfo when Extensions.Contains(entry.Extension) => [Path.Join(folder, entry.Name)],
                    _ => [],
                }),
            ];
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            unread(new(folder, $"{folder}: {error.Message}"));
            return [];
        }
    }
}
