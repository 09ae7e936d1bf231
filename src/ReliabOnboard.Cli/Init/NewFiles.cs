using ReliabOnboard.InputFiles;

namespace ReliabOnboard.Cli.Init;

/// <summary>Writes all of a set of files or none, and never over another.</summary>
internal static class NewFiles
{
    public static void RefuseExisting(params IEnumerable<string> paths)
    {
        if (paths.FirstOrDefault(Path.Exists) is { } taken)
        {
            throw new InputException(new Place(taken), "already exists and is left alone; move it away, or choose another --out");
        }
    }

    /// <summary>A file that already has the very same text is no obstacle.</summary>
    public static void WriteAll(params (string Path, string Text)[] files)
    {
        Stack<Action> undo = [];
        var current = "";
        try
        {
            foreach (var (path, text) in files)
            {
                current = path;
                if (File.Exists(path) && File.ReadAllText(path) == text)
                {
                    continue;
                }

                RefuseExisting(path);
                MakeFolder(new FileInfo(path).Directory!, undo);
                using var writer = new StreamWriter(new FileStream(path, FileMode.CreateNew));
                undo.Push(() => File.Delete(path));
                writer.Write(text);
            }

            undo.Clear();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException(new Place(current), $"cannot be written: {error.Message}");
        }
        finally
        {
            foreach (var step in undo)
            {
                step();
            }
        }
    }

    private static void MakeFolder(DirectoryInfo folder, Stack<Action> undo)
    {
        if (!folder.Exists)
        {
            MakeFolder(folder.Parent!, undo);
            folder.Create();
            undo.Push(folder.Delete);
        }
    }
}
