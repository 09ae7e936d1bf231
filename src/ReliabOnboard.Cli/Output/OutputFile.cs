using ReliabOnboard.InputFiles;

namespace ReliabOnboard.Cli.Output;

internal static class OutputFile
{
    /// <summary>Makes the folder if need be.</summary>
    public static void Write(string path, string text)
    {
        try
        {
            Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path)) ?? ".");
            File.WriteAllText(path, text);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException(new Place(path), $"cannot be written: {error.Message}");
        }
    }
}
