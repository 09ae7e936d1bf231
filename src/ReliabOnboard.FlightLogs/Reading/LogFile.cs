using Microsoft.Win32.SafeHandles;
using ReliabOnboard.Reliability.Input;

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

    public static LogFile Open(string path)
    {
        var stream = InputFile.Open(path);
        return new LogFile(path, stream.CanSeek ? stream : Spool(stream, path));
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

    public void Dispose() => _stream.Dispose();

    // A pipe can be read only once.
    private static FileStream Spool(FileStream pipe, string path)
    {
        using var source = pipe;
        try
        {
            var name = System.IO.Path.GetTempFileName();
            var copy = new FileStream(name, FileMode.Open, FileAccess.ReadWrite, FileShare.Delete, bufferSize: 0);
            File.Delete(name);
            source.CopyTo(copy);
            return copy;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException(new Place(path), $"cannot keep a temporary copy of the pipe: {error.Message}");
        }
    }
}
