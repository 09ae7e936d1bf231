using System.Collections;
using System.Text;

namespace ReliabOnboard.Reports.Drawing;

/// <summary>An element of SVG or HTML. Every string that goes into it stays text, whatever it holds.</summary>
/// <param name="attributes">One whose value is null is left out. Numbers keep two decimals.</param>
internal sealed class Element(string tag, params (string Name, object? Value)[] attributes)
{
    private readonly List<(string Name, object? Value)> _attributes = [.. attributes];
    private readonly List<object> _content = [];

    public Element With(string name, object? value)
    {
        _attributes.RemoveAll(attribute => attribute.Name == name);
        _attributes.Add((name, value));
        return this;
    }

    /// <summary>Takes elements, text and sequences of them. Null adds nothing.</summary>
    public Element Add(params object?[] content)
    {
        foreach (var item in content)
        {
            if (item is IEnumerable items and not string)
            {
                Add([.. items]);
            }
            else if (item is not null)
            {
                _content.Add(item);
            }
        }

        return this;
    }

    public override string ToString() => WriteTo(new StringBuilder()).ToString();

    private static void Escape(StringBuilder markup, object value)
    {
        foreach (var letter in (value is double number ? $"{number:0.##}" : $"{value}").EnumerateRunes())
        {
            markup.Append(letter.Value switch
            {
                '&' => "&amp;",
                '<' => "&lt;",
                '>' => "&gt;",
                '"' => "&quot;",
                (< ' ' and not '\n') or 0xFFFE or 0xFFFF => "\uFFFD", // XML cannot hold these
                _ => letter.ToString(),
            });
        }
    }

    private StringBuilder WriteTo(StringBuilder markup)
    {
        markup.Append('<').Append(tag);
        foreach (var (name, value) in _attributes.Where(attribute => attribute.Value is not null))
        {
            Escape(markup.Append(' ').Append(name).Append("=\""), value!);
            markup.Append('"');
        }

        markup.Append('>');
        foreach (var item in _content)
        {
            if (item is Element child)
            {
                child.WriteTo(markup);
            }
            else
            {
                Escape(markup, item);
            }
        }

        return markup.Append("</").Append(tag).Append('>');
    }
}
