using YamlDotNet.Core.Events;

namespace ReliabOnboard.InputFiles;

/// <summary>A single value, a list or a map, and where it stands in the text.</summary>
internal sealed record YamlNode(int Line, int Column, int Start, int End)
{
    /// <summary>Null for a list or a map.</summary>
    public string? Text { get; init; }

    /// <summary>Written without quotes, so that within brackets a comma ends it.</summary>
    public bool IsPlain { get; init; }

    /// <summary>The items of a list, or the keys and values of a map in turn.</summary>
    public List<YamlNode>? Children { get; init; }

    public bool IsMap { get; init; }

    public static YamlNode At(ParsingEvent start) =>
        new((int)start.Start.Line, (int)start.Start.Column, (int)start.Start.Index, (int)start.End.Index);

    /// <summary>Whether only a comma between two digits parts it from the next, as it would the halves of 0,5.</summary>
    public bool MayRunInto(YamlNode next) => IsPlain && next.IsPlain && next.Start == End + 1
        && Text is [.., >= '0' and <= '9'] && next.Text is [>= '0' and <= '9', ..];
}
