using System.Text;
using System.Text.Unicode;

namespace ReliabOnboard.Reliability.Input;

/// <summary>The one place that opens users' files and decides how their text is encoded.</summary>
internal static class InputFile
{
    private const int MaxTextBytes = 64 << 20;

    public static FileStream Open(string path)
    {
        try
        {
            return new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, 1 << 16);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException(new Place(path), error switch
            {
                FileNotFoundException or DirectoryNotFoundException or ArgumentException => "no such file",
                _ when Directory.Exists(path) => "this is a folder, not a file",
                UnauthorizedAccessException => "no permission to read the file",
                _ => error.Message,
            });
        }
    }

    public static string ReadText(string path)
    {
        using var file = Open(path);
        using var content = new MemoryStream();
        var block = new byte[1 << 16];
        for (int count; (count = file.Read(block)) > 0;)
        {
            content.Write(block, 0, count);
            if (content.Length > MaxTextBytes)
            {
                throw new InputException(new Place(path), $"larger than the limit of {MaxTextBytes >> 20} MB");
            }
        }

        var bytes = content.GetBuffer().AsSpan(0, (int)content.Length);
        var text = DetectEncoding(bytes).GetString(bytes).TrimStart('\uFEFF');
        return text.Contains('\0') ? throw new InputException(new Place(path), "not a text file") : text;
    }

    /// <summary>Judges by the first bytes. Our names and numbers are ASCII, so any legacy code page reads as Latin-1.</summary>
    public static Encoding DetectEncoding(ReadOnlySpan<byte> start) => start switch
    {
        [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
        [0xFF, 0xFE, ..] or [not 0, 0, not 0, 0, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] or [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,
        [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8,
        _ => Utf8.IsValid(start) ? Encoding.UTF8 : Encoding.Latin1,
    };
}
