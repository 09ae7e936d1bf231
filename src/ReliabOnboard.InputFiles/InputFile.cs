using System.Text;

namespace ReliabOnboard.InputFiles;

/// <summary>The one place that opens users' files.</summary>
internal static class InputFile
{
    private const int MaxTextBytes = 64 << 20;

    /// <summary>Told when a file's encoding had to be guessed. The program sets it once, at its start.</summary>
    public static Action<string>? Warn { get; set; }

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
        var bytes = ReadBytes(path);
        var encoding = TextEncoding.Of(bytes, isWhole: true);

        // DOS programs end a file with Ctrl-Z.
        var text = (encoding ?? TextEncoding.Legacy).GetString(bytes).TrimStart('\uFEFF').TrimEnd('\u001A');
        if (text.Contains('\0'))
        {
            throw new InputException(new Place(path), "not a text file");
        }

        if (encoding is null && FirstLineBeyondAscii(text) is { } line)
        {
            Warn?.Invoke($"{new Place(path, line)}: not UTF-8, so read as Windows-1252; if it is not that, save it as UTF-8");
        }

        return text;
    }

    private static ReadOnlySpan<byte> ReadBytes(string path)
    {
        using var file = Open(path);
        var content = new MemoryStream();
        var block = new byte[1 << 16];
        try
        {
            for (int count; (count = file.Read(block)) > 0;)
            {
                content.Write(block, 0, content.Length + count <= MaxTextBytes
                    ? count
                    : throw new InputException(new Place(path), $"larger than the limit of {MaxTextBytes >> 20} MB"));
            }
        }
        catch (IOException error)
        {
            throw new InputException(new Place(path), error.Message);
        }

        return content.GetBuffer().AsSpan(0, (int)content.Length);
    }

    // A wrong guess does no harm in a comment.
    private static int? FirstLineBeyondAscii(string text)
    {
        var number = 0;
        foreach (var line in text.AsSpan().EnumerateLines())
        {
            number++;
            if (line.TrimStart() is not ['#', ..] && !Ascii.IsValid(line.IndexOf(" #") is >= 0 and var end ? line[..end] : line))
            {
                return number;
            }
        }

        return null;
    }
}
