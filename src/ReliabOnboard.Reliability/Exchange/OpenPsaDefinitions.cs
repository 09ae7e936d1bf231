using ReliabOnboard.InputFiles;

namespace ReliabOnboard.Reliability.Exchange;

/// <summary>The events and parameters that an Open-PSA file defines, by name and in its order.</summary>
internal sealed class OpenPsaDefinitions
{
    private readonly Dictionary<string, KnownNames> _namesByKind = [];

    public OpenPsaDefinitions(XmlElement root)
    {
        Collect(root.Tag == "opsa-mef" ? root : throw root.Error($"not Open-PSA: expected <opsa-mef>, found <{root.Name}>"));
    }

    /// <summary>Gates, basic events and house events, which share their names.</summary>
    public OrderedDictionary<string, XmlElement> Events { get; } = [];

    public OrderedDictionary<string, XmlElement> Parameters { get; } = [];

    public static InputException Unsupported(XmlElement element) => element.Error(
        $"<{element.Name}> is not supported here; a tree may use and, or, atleast, not, xor, house events, parameters, "
        + "and constant or exponential events");

    /// <summary>The one formula or expression in a definition, beside its label and attributes; null if there is none.</summary>
    public static XmlElement? BodyOf(XmlElement definition) => definition.Children.FindAll(child => !IsRemark(child)) switch
    {
        [] => null,
        [var only] => only,
        var several => throw several[1].Error($"'{definition.Required("name")}' has a second definition here; give one"),
    };

    public XmlElement Resolve(XmlElement reference)
    {
        var kind = reference.Tag == "event" ? reference.Optional("type")?.ToLowerInvariant() : reference.Tag;
        var known = kind == "parameter" ? Parameters : Events;
        var name = reference.Required("name");
        var what = kind ?? "event";
        var names = _namesByKind.GetValueOrDefault(what) ?? (_namesByKind[what] = new KnownNames(what, known.Keys));
        var definition = known[names.Resolve(name, () => reference.Place)];
        return kind is null || definition.Tag == $"define-{kind}"
            ? definition
            : throw reference.Error($"'{name}' is not a {kind}; see <{definition.Tag}> at line {definition.Place.Line}");
    }

    private static bool IsRemark(XmlElement element) => element.Tag is "label" or "attributes";

    private void Collect(XmlElement container)
    {
        foreach (var element in container.Children)
        {
            switch (element.Tag)
            {
                case "define-fault-tree" or "model-data":
                    Collect(element);
                    break;
                case "define-gate" or "define-basic-event" or "define-house-event":
                    Define(Events, element);
                    break;
                case "define-parameter":
                    Define(Parameters, element);
                    break;
                case var _ when !IsRemark(element):
                    throw Unsupported(element);
            }
        }
    }

    private static void Define(OrderedDictionary<string, XmlElement> known, XmlElement definition)
    {
        var name = definition.Required("name");
        if (name.Length == 0 || !name.All(letter => char.IsLetterOrDigit(letter) || letter is '_' or '-' or '.'))
        {
            throw definition.Error("a name takes only letters, digits, '_', '-' and '.'");
        }

        if (!known.TryAdd(name, definition))
        {
            throw definition.Error($"'{name}' is already defined, at line {known[name].Place.Line}");
        }
    }
}
