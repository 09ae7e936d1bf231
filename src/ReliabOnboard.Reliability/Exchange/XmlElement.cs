using System.Xml;
using ReliabOnboard.Reliability.Input;

namespace ReliabOnboard.Reliability.Exchange;

/// <summary>
/// An element of a user's XML file that knows its place. Entities are never expanded, and no other file is read.
/// </summary>
internal sealed class XmlElement(string tag, Place place)
{
    private const int MaxNesting = 200;

    private readonly Dictionary<string, string> _attributes = [];

    public string Tag => tag;

    public Place Place => place;

    public List<XmlElement> Children { get; } = [];

    public static XmlElement Parse(string text, string source)
    {
        var document = new XmlElement("", new Place(source));
        List<XmlElement> open = [document];
        try
        {
            var settings = new XmlReaderSettings { DtdProcessing = DtdProcessing.Ignore, XmlResolver = null };
            using var reader = XmlReader.Create(new StringReader(text), settings);
            var position = (IXmlLineInfo)reader;
            while (reader.Read())
            {
                if (reader.NodeType == XmlNodeType.Element)
                {
                    var element = new XmlElement(reader.LocalName, new Place(source, position.LineNumber, position.LinePosition));
                    open.RemoveRange(reader.Depth + 1, open.Count - reader.Depth - 1);
                    open[^1].Children.Add(element);
                    open.Add(open.Count <= MaxNesting ? element : throw element.Error($"nested deeper than {MaxNesting} levels"));
                    while (reader.MoveToNextAttribute())
                    {
                        element._attributes[reader.Name] = reader.Value.Trim();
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

    public string? Optional(string attribute) => _attributes.GetValueOrDefault(attribute);

    public string Required(string attribute) => Optional(attribute) ?? throw Error($"<{tag}> needs '{attribute}'");
}
