using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace ReliabOnboard.InputFiles;

/// <summary>
/// Builds the nodes of a document within limits. The library's own loader has none, and follows aliases without end.
/// </summary>
internal sealed class YamlLoader(IParser parser, string text, string source)
{
    private const int MaxNesting = 64;
    private const int MaxNodes = 1_000_000;
    private const int MaxLetters = 64 << 20;

    // Bounds the work of joining what commas have parted.
    private const int MaxJoinedLetters = 2000;

    private readonly Dictionary<AnchorName, YamlNode> _anchors = [];
    private readonly Dictionary<YamlNode, AnchorName> _earlyAliases = new(ReferenceEqualityComparer.Instance);
    private int _nodes;
    private long _letters;

    public YamlNode Load()
    {
        parser.Consume<StreamStart>();
        var root = parser.TryConsume<DocumentStart>(out _)
            ? Read(depth: 0)
            : throw new InputException(new Place(source), "the file is empty");
        parser.Consume<DocumentEnd>();
        if (parser.TryConsume<DocumentStart>(out _))
        {
            throw Error(Read(depth: 0), "a second YAML document starts here; use one");
        }

        _nodes = 0;
        return Expand(root, depth: 0);
    }

    private YamlNode Read(int depth)
    {
        var start = parser.Consume<ParsingEvent>();
        var node = YamlNode.At(start);
        Count(node, depth);
        if (start is AnchorAlias alias)
        {
            if (!_anchors.ContainsKey(alias.Value))
            {
                _earlyAliases[node] = alias.Value;
            }

            return _anchors.GetValueOrDefault(alias.Value, node);
        }

        node = start switch
        {
            Scalar { Style: ScalarStyle.Plain } plain => node with { Text = Typography.Unquoted(plain.Value), IsPlain = true },
            Scalar scalar => node with { Text = scalar.Value },
            SequenceStart => node with { Children = ReadItems(depth) },
            MappingStart map => node with { Children = ReadEntries(depth, map.Style == MappingStyle.Flow), IsMap = true },
            _ => throw Error(node, "not valid YAML from here on"),
        };
        if (start is NodeEvent { Anchor: { IsEmpty: false } anchor })
        {
            _anchors[anchor] = node;
        }

        return node;
    }

    private List<YamlNode> ReadItems(int depth)
    {
        List<YamlNode> items = [];
        while (!parser.TryConsume<SequenceEnd>(out _))
        {
            items.Add(Read(depth + 1));
        }

        return items;
    }

    private List<YamlNode> ReadEntries(int depth, bool inBraces)
    {
        List<YamlNode> entries = [];
        HashSet<string> keys = [];
        while (!parser.TryConsume<MappingEnd>(out _))
        {
            var (key, value) = (Read(depth + 1), Read(depth + 1));
            if (inBraces && value.Text is "" && entries is [.., var before] && Continues(before, key))
            {
                entries[^1] = before with { Text = Typography.Unquoted(text[before.Start..key.End]), End = key.End };
                continue;
            }

            entries.Add(key.Text is null ? throw Error(key, "a key must be a single value")
                : keys.Add(key.Text) ? key
                : throw Error(key, $"'{key.Text}' is given twice"));
            entries.Add(value);
        }

        return entries;
    }

    // To YAML, {rate: 1,5e-4} and {when: failed(a, b)} each have a second key, without a value.
    private bool Continues(YamlNode value, YamlNode key) =>
        value.IsPlain && key.IsPlain && key.End - value.Start is > 0 and <= MaxJoinedLetters && key.Start > value.End
        && text.AsSpan(value.End..key.Start).Trim() is ","
        && (value.MayRunInto(key) || Typography.LeavesQuoteOpen(text.AsSpan(value.Start..value.End))
            || value.Text.AsSpan().Count('(') > value.Text.AsSpan().Count(')'));

    // Walks the document as its readers will, with every alias written out.
    private YamlNode Expand(YamlNode node, int depth)
    {
        if (_earlyAliases.TryGetValue(node, out var anchor))
        {
            node = _anchors.GetValueOrDefault(anchor) ?? throw Error(node, $"no anchor &{anchor} goes with this alias");
        }

        _letters += node.Text?.Length ?? 0;
        Count(node, depth);
        for (var i = 0; i < node.Children?.Count; i++)
        {
            node.Children[i] = Expand(node.Children[i], depth + 1);
        }

        return node;
    }

    private void Count(YamlNode node, int depth)
    {
        var excess = depth > MaxNesting ? $"nested deeper than {MaxNesting} levels"
            : ++_nodes > MaxNodes ? $"more than the limit of {MaxNodes:N0} keys and values"
            : _letters > MaxLetters ? $"larger than the limit of {MaxLetters >> 20} MB"
            : null;
        if (excess is not null)
        {
            throw Error(node, _anchors.Count > 0 ? $"{excess}, with its aliases written out" : excess);
        }
    }

    private InputException Error(YamlNode node, string cause) => new(new Place(source, node.Line, node.Column), cause);
}
