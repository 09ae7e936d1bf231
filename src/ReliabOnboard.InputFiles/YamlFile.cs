using YamlDotNet.Core;

namespace ReliabOnboard.InputFiles;

/// <summary>A user's YAML file, and what its values share.</summary>
internal sealed record YamlFile(string Source, string Text)
{
    public NumberReader Numbers { get; } = new();

    public static YamlValue Read(string path) => Parse(InputFile.ReadText(path), path);

    public static YamlValue Parse(string text, string source)
    {
        text = text.Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n');
        var plain = Typography.WithPlainSpaces(text);
        try
        {
            return new YamlFile(source, plain).Load();
        }
        catch (InputException) when (plain != text && IsValid(text))
        {
            // A no-break space may be all that keeps a colon in a sentence from being YAML's.
            return new YamlFile(source, text).Load();
        }
    }

    private static bool IsValid(string text)
    {
        try
        {
            new YamlFile("", text).Load();
            return true;
        }
        catch (InputException)
        {
            return false;
        }
    }

    private YamlValue Load()
    {
        var parser = new Parser(new StringReader(Text));
        try
        {
            return new YamlValue(new YamlLoader(parser, Text, Source).Load(), this);
        }
        catch (YamlException error) when (error.Message.Contains(" tab ", StringComparison.Ordinal))
        {
            throw new InputException(new Place(Source, LineOfTab(error.Start)), "not valid YAML: indent with spaces, not tabs");
        }
        catch (YamlException error)
        {
            throw new InputException(new Place(Source, error.Start.Line, error.Start.Column), $"not valid YAML: {error.Message}");
        }
        catch (Exception error) when (error is InvalidOperationException or ArgumentException)
        {
            // The scanner reports some unclosed brackets this way, without a position.
            var near = parser.Current?.End ?? Mark.Empty;
            throw new InputException(new Place(Source, near.Line, near.Column), "not valid YAML from here on");
        }
    }

    // The scanner gives the place where the enclosing node began.
    private long LineOfTab(Mark from)
    {
        long number = 0;
        foreach (var line in Text.AsSpan().EnumerateLines())
        {
            if (++number >= from.Line && line.TrimStart(' ') is ['\t', ..])
            {
                return number;
            }
        }

        return from.Line;
    }
}
