using ReliabOnboard.InputFiles;

namespace ReliabOnboard.FlightLogs.Reading;

/// <summary>A pipe can be read only once, so it goes into a temporary file that has no name.</summary>
internal static class PipeCopy
{
    /// <summary>Four times the largest file on an autopilot's FAT32 card.</summary>
    public const long MaxBytes = 16L << 30;

    // Far more than any format needs to be recognised.
    private const int StartBytes = 8 << 20;

    public static FileStream Of(Stream pipe, string path, Action<LogFile>? checkStart, long maxBytes)
    {
        using var source = pipe;
        try
        {
            var name = Path.GetTempFileName();
            var copy = new FileStream(name, FileMode.Open, FileAccess.ReadWrite, FileShare.Delete, bufferSize: 0);
            File.Delete(name);
            if (!CopyEnds(pipe, copy, Math.Min(StartBytes, maxBytes)))
            {
                checkStart?.Invoke(new LogFile(path, copy));
                if (!CopyEnds(pipe, copy, maxBytes))
                {
                    throw new InputException(new Place(path), $"a pipe may bring {maxBytes >> 20:N0} MB at most; give a file");
                }
            }

            return copy;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException(new Place(path), $"cannot keep a temporary copy of the pipe: {error.Message}");
        }
    }

    /// <summary>Whether the pipe ends before the copy has grown beyond a length.</summary>
    private static bool CopyEnds(Stream pipe, FileStream copy, long length)
    {
        var block = new byte[1 << 16];
        while (copy.Position <= length && pipe.Read(block) is > 0 and var count)
        {
            copy.Write(block, 0, count);
        }

        return copy.Position <= length;
    }
}
