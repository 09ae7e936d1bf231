using YamlDotNet.Core;
using YamlDotNet.RepresentationModel;

namespace ReliabOnboard.Reliability.Input;

internal static class YamlFile
{
    private const int MaxNesting = 64;

    public static YamlValue Read(string path) => Parse(InputFile.ReadText(path), path);

    public static YamlValue Parse(string text, string source)
    {
        var stream = new YamlStream();
        var parser = new NestingLimit(new Parser(new StringReader(text)));
        try
        {
            stream.Load(parser);
        }
        catch (YamlException error) when (error.Message.Contains(" tab ", StringComparison.Ordinal))
        {
            // The scanner gives the place where the enclosing node began.
            var index = Array.FindIndex(text.Split('\n'), (int)error.Start.Line - 1, line => line.TrimStart(' ') is ['\t', ..]);
            var place = new Place(source, Math.Max(index + 1, error.Start.Line));
            throw new InputException(place, "not valid YAML: indent with spaces, not tabs");
        }
        catch (YamlException error)
        {
            throw new InputException(new Place(source, error.Start.Line, error.Start.Column), $"not valid YAML: {error.Message}");
        }
        catch (Exception error) when (error is InvalidOperationException or ArgumentException)
        {
            // The scanner reports some unclosed brackets this way, without a position.
            var near = parser.Current?.End ?? Mark.Empty;
            throw new InputException(new Place(source, near.Line, near.Column), "not valid YAML from here on");
        }

        return stream.Documents switch
        {
            [var only] => new YamlValue(only.RootNode, source),
            [] => throw new InputException(new Place(source), "the file is empty"),
            var many => throw new YamlValue(many[1].RootNode, source).Error("a second YAML document starts here; use one"),
        };
    }

    // The loader recurses, and a stack overflow cannot be caught.
    private sealed class NestingLimit(IParser parser) : IParser
    {
        private int _depth;

        public YamlDotNet.Core.Events.ParsingEvent? Current => parser.Current;

        public bool MoveNext()
        {
            var moved = parser.MoveNext();
            _depth += Current?.NestingIncrease ?? 0;
            return _depth > MaxNesting
                ? throw new YamlException(Current!.Start, Current.End, $"nested deeper than {MaxNesting} levels")
                : moved;
        }
    }
}
