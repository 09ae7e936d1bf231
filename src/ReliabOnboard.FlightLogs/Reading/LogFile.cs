using Microsoft.Win32.SafeHandles;
using ReliabOnboard.InputFiles;

namespace ReliabOnboard.FlightLogs.Reading;

/// <summary>An open file that several passes can read independently.</summary>
internal sealed class LogFile : IDisposable
{
    private readonly FileStream _stream;
    private readonly SafeFileHandle _handle;

    public LogFile(string path, FileStream stream)
    {
        Path = path;
        Length = stream.Length;
        _stream = stream;
        _handle = stream.SafeFileHandle;
    }

    public string Path { get; }

    /// <summary>As it was when opened, so that every pass over a log that is still being written sees the same bytes.</summary>
    public long Length { get; }

    /// <param name="checkStart">Sees the start of a long pipe, and can refuse it before the rest is copied.</param>
    public static LogFile Open(string path, Action<LogFile>? checkStart = null)
    {
        var stream = InputFile.Open(path);
        return new LogFile(path, stream.CanSeek ? stream : PipeCopy.Of(stream, path, checkStart, PipeCopy.MaxBytes));
    }

    public int Read(Span<byte> buffer, long offset)
    {
        try
        {
            return RandomAccess.Read(_handle, buffer[..(int)Math.Clamp(Length - offset, 0, buffer.Length)], offset);
        }
        catch (IOException error)
        {
            throw new InputException(new Place(Path), $"cannot read byte {offset}: {error.Message}");
        }
    }

    public bool StartsWith(ReadOnlySpan<byte> magic)
    {
        Span<byte> start = stackalloc byte[magic.Length];
        return Read(start, 0) == start.Length && start.SequenceEqual(magic);
    }

    public void Dispose() => _stream.Dispose();
}
