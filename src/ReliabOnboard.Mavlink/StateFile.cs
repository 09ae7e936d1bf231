namespace ReliabOnboard.Mavlink;

internal static class StateFile
{
    /// <summary>After a loss of power the file holds either the old bytes or the new.</summary>
    public static void Replace(string path, ReadOnlySpan<byte> bytes)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
        using (var draft = File.Create($"{path}.new"))
        {
            draft.Write(bytes);
            draft.Flush(flushToDisk: true);
        }

        File.Move($"{path}.new", path, overwrite: true);
    }
}
