using System.Globalization;
using System.Xml;
using ReliabOnboard.InputFiles;

namespace ReliabOnboard.Reliability.Exchange.OpenPsa;

/// <summary>
/// An element of a user's XML file that knows its place. Entities are never expanded, and the parser reads no other file.
/// </summary>
internal sealed class XmlElement(string name, Place place)
{
    private const int MaxNesting = 200;
    private const int MaxElements = 1_000_000;

    // The library takes quadratic time over a long tag, before it shows any of it.
    private const int MaxTagLetters = 1 << 20;

    private (string Name, string Value)[] _attributes = [];

    /// <summary>As written.</summary>
    public string Name => name;

    /// <summary>In lower case.</summary>
    public string Tag { get; } = name.ToLowerInvariant();

    public Place Place => place;

    public List<XmlElement> Children { get; } = [];

    public static XmlElement Parse(string text, string source)
    {
        RefuseLongTags(text, source);
        var document = new XmlElement("", new Place(source));
        List<XmlElement> open = [document];
        try
        {
            var settings = new XmlReaderSettings { DtdProcessing = DtdProcessing.Ignore, XmlResolver = null };
            using var reader = XmlReader.Create(new StringReader(text), settings);
            var position = (IXmlLineInfo)reader;
            for (var elements = 0; reader.Read();)
            {
                if (reader.NodeType == XmlNodeType.Element)
                {
                    var element = new XmlElement(reader.LocalName, new Place(source, position.LineNumber, position.LinePosition));
                    open.RemoveRange(reader.Depth + 1, open.Count - reader.Depth - 1);
                    open[^1].Children.Add(++elements <= MaxElements
                        ? element
                        : throw element.Error($"more than the limit of {MaxElements:N0} elements"));
                    open.Add(open.Count <= MaxNesting ? element : throw element.Error($"nested deeper than {MaxNesting} levels"));
                    element._attributes = new (string, string)[reader.AttributeCount];
                    for (var i = 0; reader.MoveToNextAttribute(); i++)
                    {
                        element._attributes[i] = (reader.Name, reader.Value.Trim());
                    }
                }
            }
        }
        catch (XmlException error)
        {
            var cause =
                error.Message.Replace($" Line {error.LineNumber}, position {error.LinePosition}.", "", StringComparison.Ordinal);
            throw new InputException(new Place(source, error.LineNumber, error.LinePosition), $"not valid XML: {cause}");
        }

        return document.Children[0];
    }

    public InputException Error(string cause) => new(place, cause);

    public string? Optional(string attribute) => Array.Find(_attributes, given => given.Name == attribute).Value
        ?? Array.Find(_attributes, given => given.Name.Equals(attribute, StringComparison.OrdinalIgnoreCase)).Value;

    public string Required(string attribute) => Optional(attribute) ?? throw Error($"<{name}> needs '{attribute}'");

    public int WholeNumber(string attribute, int min, int max) =>
        int.TryParse(Required(attribute), CultureInfo.InvariantCulture, out var value) && value >= min && value <= max
            ? value
            : throw Error($"'{attribute}' must be a whole number from {min} to {max}");

    public bool Flag() => Required("value").ToLowerInvariant() switch
    {
        "true" or "1" => true,
        "false" or "0" => false,
        var other => throw Error($"'{other}' is neither true nor false"),
    };

    public InputException Unsupported() => Error(Tag switch
    {
        "define-event-tree" or "define-initiating-event" or "define-rule" or "define-alignment" or "define-substitution" =>
            $"<{name}> is not supported; fault trees are read, but no event trees, alignments or substitutions",
        _ => $"<{name}> is not supported here",
    });

    private static void RefuseLongTags(ReadOnlySpan<char> text, string source)
    {
        foreach (var tag in text.Split('<'))
        {
            if (text[tag].Length > MaxTagLetters)
            {
                throw new InputException(
                    new Place(source, 1 + text[..tag.Start].Count('\n')),
                    $"a tag and its text are longer than the limit of {MaxTagLetters >> 20} MB");
            }
        }
    }
}
