using ReliabOnboard.InputFiles;

namespace ReliabOnboard.Reliability.Exchange.OpenPsa;

/// <summary>A gate, an event, a parameter or a common-cause group.</summary>
/// <param name="kind">Its tag without "define-".</param>
/// <param name="scope">The fault tree and the components that it lies in, each followed by a dot.</param>
internal sealed class Definition(XmlElement element, string kind, string scope)
{
    public XmlElement Element => element;

    public string Kind => kind;

    public string Scope => scope;

    /// <summary>As written, or with its scope where private definitions share it.</summary>
    public string Name { get; set; } = element.Required("name");

    public bool IsInCcfGroup { get; init; }

    /// <summary>Its one formula or expression, beside its label and attributes; null if there is none.</summary>
    public XmlElement? Body => element.Children.FindAll(child => !Definitions.IsRemark(child)) switch
    {
        [] => null,
        [var only] => only,
        var several => throw several[1].Error($"'{Name}' has a second definition here; give one"),
    };
}

/// <summary>What some Open-PSA files define, in their order, and which definition a name means where it is used.</summary>
internal sealed class Definitions
{
    private readonly Table _events = new();
    private readonly Table _parameters = new();
    private readonly bool _hasBasicEvents;

    public Definitions(IEnumerable<XmlElement> roots)
    {
        foreach (var root in roots)
        {
            if (root.Tag != "opsa-mef")
            {
                throw root.Error($"not Open-PSA: expected <opsa-mef>, found <{root.Name}>");
            }

            Collect(root, scope: "", arePrivate: false);
        }

        _hasBasicEvents = Events.Exists(definition => definition.Kind == "basic-event");
        _events.QualifySharedNames();
        _parameters.QualifySharedNames();
    }

    /// <summary>Gates, basic events and house events, which share their names.</summary>
    public List<Definition> Events => _events.All;

    public List<Definition> Parameters => _parameters.All;

    public List<Definition> CcfGroups { get; } = [];

    public static bool IsRemark(XmlElement element) => element.Tag is "label" or "attributes";

    /// <summary>
    /// In files that define no basic event at all, each that is used is taken as defined, without a probability.
    /// </summary>
    public Definition Resolve(XmlElement reference, string scope)
    {
        var kind = reference.Tag == "event" ? reference.Optional("type")?.ToLowerInvariant() : reference.Tag;
        var (table, name) = (kind == "parameter" ? _parameters : _events, reference.Required("name"));
        var definition = table.Find(name, scope)
            ?? (kind is null or "basic-event" && !_hasBasicEvents && !table.HasInAnyCase(name)
                ? Define(_events, new Definition(reference, "basic-event", ""), isPrivate: false)
                : table.Guess(reference, kind ?? "event"));
        return kind is null || definition.Kind == kind
            ? definition
            : throw reference.Error(
                $"'{name}' is not a {kind}; see <{definition.Element.Tag}> at {Where(definition, reference)}");
    }

    private static string Where(Definition definition, XmlElement from) =>
        definition.Element.Place.Source == from.Place.Source
            ? $"line {definition.Element.Place.Line}"
            : $"{definition.Element.Place}";

    private static bool IsPrivate(XmlElement element, bool inherited) => element.Optional("role")?.ToLowerInvariant() switch
    {
        null => inherited,
        "private" => true,
        "public" => false,
        var other => throw element.Error($"a role is public or private, not '{other}'"),
    };

    private static Definition Define(Table table, Definition definition, bool isPrivate)
    {
        var (name, element) = (definition.Name, definition.Element);
        if (name.Length == 0 || !name.All(letter => char.IsLetterOrDigit(letter) || letter is '_' or '-' or '.'))
        {
            throw element.Error("a name takes only letters, digits, '_', '-' and '.'");
        }

        return table.Add(definition, isPrivate) is { } earlier
            ? throw element.Error($"'{name}' is already defined, at {Where(earlier, element)}")
            : definition;
    }

    private void Collect(XmlElement container, string scope, bool arePrivate)
    {
        foreach (var element in container.Children)
        {
            var isPrivate = IsPrivate(element, arePrivate);
            switch (element.Tag)
            {
                case "define-fault-tree" or "define-component":
                    Collect(element, $"{scope}{element.Optional("name")}.", isPrivate);
                    break;
                case "model-data":
                    Collect(element, scope, isPrivate);
                    break;
                case "define-gate" or "define-basic-event" or "define-house-event":
                    Define(_events, new Definition(element, element.Tag["define-".Length..], scope), isPrivate);
                    break;
                case "define-parameter":
                    Define(_parameters, new Definition(element, "parameter", scope), isPrivate);
                    break;
                case "define-ccf-group":
                    CcfGroups.Add(new Definition(element, "ccf-group", scope));
                    foreach (var member in CcfGroup.Section(element, "members").Children)
                    {
                        Define(_events, new Definition(member, "basic-event", scope) { IsInCcfGroup = true }, isPrivate);
                    }

                    break;
                case "include" when container.Tag == "opsa-mef":
                    // Its file is among the roots.
                    break;
                case var _ when !IsRemark(element):
                    throw element.Unsupported();
            }
        }
    }

    private sealed class Table
    {
        private readonly Dictionary<string, Definition> _byPath = [];
        private readonly Dictionary<string, Definition> _public = [];
        private readonly HashSet<string> _anyCase = new(StringComparer.OrdinalIgnoreCase);
        private readonly List<Definition> _private = [];
        private readonly Dictionary<string, KnownNames> _namesByKind = [];
        private Dictionary<string, Definition>? _byName;

        public List<Definition> All { get; } = [];

        /// <returns>The earlier definition that it clashes with, if any.</returns>
        public Definition? Add(Definition definition, bool isPrivate)
        {
            var path = definition.Scope + definition.Name;
            if (!_byPath.TryAdd(path, definition) || (!isPrivate && !_public.TryAdd(definition.Name, definition)))
            {
                return _byPath[path] != definition ? _byPath[path] : _public[definition.Name];
            }

            All.Add(definition);
            _anyCase.Add(definition.Name);
            _private.AddRange(isPrivate ? [definition] : []);
            return null;
        }

        public void QualifySharedNames()
        {
            if (_private.Count > 0)
            {
                var named = All.ToLookup(definition => definition.Name);
                _private.FindAll(each => named[each.Name].Count() > 1).ForEach(each => each.Name = each.Scope + each.Name);
            }
        }

        public bool HasInAnyCase(string name) => _anyCase.Contains(name);

        /// <summary>The standard's order: the user's own scope, then public names, then whole paths.</summary>
        public Definition? Find(string name, string scope) =>
            _byPath.GetValueOrDefault(scope + name) ?? _public.GetValueOrDefault(name) ?? _byPath.GetValueOrDefault(name);

        /// <summary>A name in another letter case, or a private one that is unique, can mean only one thing.</summary>
        public Definition Guess(XmlElement reference, string what)
        {
            _byName ??= All.DistinctBy(definition => definition.Name).ToDictionary(definition => definition.Name);
            var names = _namesByKind.GetValueOrDefault(what) ?? (_namesByKind[what] = new KnownNames(what, _byName.Keys));
            try
            {
                return _byName[names.Resolve(reference.Required("name"), () => reference.Place)];
            }
            catch (InputException unknown) when (!HasInAnyCase(reference.Required("name")))
            {
                throw reference.Error($"{unknown.Cause} (If another file defines it, give that file too.)");
            }
        }
    }
}
