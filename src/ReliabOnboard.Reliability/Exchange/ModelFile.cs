using ReliabOnboard.InputFiles;
using ReliabOnboard.Reliability.Exchange.OpenPsa;
using ReliabOnboard.Reliability.Models;
using ReliabOnboard.Reliability.Models.Yaml;

namespace ReliabOnboard.Reliability.Exchange;

/// <summary>The text of a YAML model, or of an Open-PSA model's files. They are told apart by content.</summary>
internal sealed class ModelFile
{
    private const int MaxHazards = 10_000;
    private const int MaxFiles = 1000;

    private readonly List<(string Source, string Text)> _files;
    private readonly List<XmlElement> _roots = [];
    private IReadOnlyList<int>? _motorCutSets;

    private ModelFile(List<(string Source, string Text)> files) => _files = files;

    /// <summary>Of all the files, one after another.</summary>
    public string Text => string.Concat(_files.Select(file => file.Text));

    public IEnumerable<string> Paths => _files.Select(file => file.Source);

    public static Model Read(string path, IReadOnlyDictionary<string, double>? overrides = null) => Open(path).ToModel(overrides);

    /// <summary>Reads no file.</summary>
    /// <param name="source">Names the text in messages.</param>
    /// <param name="motorCutSets">Those of the real aircraft, for a model's propulsion. Each has a bit for every motor.</param>
    public static Model Parse(
        string text, string source, IReadOnlyDictionary<string, double>? overrides = null,
        IReadOnlyList<int>? motorCutSets = null)
    {
        var file = new ModelFile([(source, text)]) { _motorCutSets = motorCutSets };
        if (IsXml(text))
        {
            file._roots.Add(XmlElement.Parse(text, source));
            if (IncludesOf(file._roots[0]).FirstOrDefault() is { } include)
            {
                throw include.Error("this model must be one file; 'reliab convert --to open-psa' joins its files");
            }
        }

        return file.ToModel(overrides);
    }

    /// <summary>Reads these files and those that they include, each once.</summary>
    public static ModelFile Open(params IEnumerable<string> paths)
    {
        var (file, pending) = (new ModelFile([]), new Queue<string>(paths));
        HashSet<string> seen = [];
        while (pending.TryDequeue(out var path))
        {
            var text = InputFile.ReadText(path);
            if (!seen.Add(Path.GetFullPath(path)))
            {
                continue;
            }

            file._files.Add((path, text));
            if (IsXml(text))
            {
                file._roots.Add(XmlElement.Parse(text, path));
                IncludesOf(file._roots[^1]).Select(IncludedPath).Distinct().ToList().ForEach(pending.Enqueue);
            }
            else if (seen.Count > 1 || pending.Count > 0)
            {
                throw new InputException(new Place(path), "only an Open-PSA model may be in several files, and this is not XML");
            }

            if (seen.Count + pending.Count > MaxFiles)
            {
                throw new InputException(new Place(path), $"more than the limit of {MaxFiles:N0} files");
            }
        }

        return file;
    }

    /// <param name="overrides">New values for parameters. A name that the model does not have is refused.</param>
    /// <param name="needsProbabilities">Refuses a tree that lacks some. Without them it still has cut sets.</param>
    public Model ToModel(IReadOnlyDictionary<string, double>? overrides = null, bool needsProbabilities = true)
    {
        overrides ??= new Dictionary<string, double>();
        var (source, text) = _files[0];
        var model = _roots.Count > 0
            ? OpenPsaReader.Read(_roots, overrides)
            : YamlModelReader.Read(text, source, overrides, _motorCutSets);
        if (model.Hazards.Count > MaxHazards)
        {
            throw new InputException(model.Hazards[MaxHazards].Place, $"more than the limit of {MaxHazards:N0} hazards");
        }

        if (needsProbabilities
            && model.Hazards.Select(model.UnquantifiedEventOf).FirstOrDefault(found => found is not null) is { } blank)
        {
            throw new InputException(
                blank.Place,
                $"'{blank.Name}' has no probability; give the file that has it too, or list cut sets with 'reliab analyze'");
        }

        // Only the model can tell which parameter a name in another letter case means.
        var known = new KnownNames("parameter", model.Parameters.Select(parameter => parameter.Name));
        return overrides.Keys.All(known.Contains)
            ? model
            : ToModel(known.ResolveKeys(overrides, new Place(source)), needsProbabilities);
    }

    private static bool IsXml(string text) => text.AsSpan().TrimStart() is ['<', ..];

    private static IEnumerable<XmlElement> IncludesOf(XmlElement root) => root.Children.Where(child => child.Tag == "include");

    // A model from elsewhere must not make us read whatever it likes.
    private static string IncludedPath(XmlElement include)
    {
        var href = include.Required("href");
        if (href == "" || Path.IsPathRooted(href) || href.Contains(':') || href.Split('/', '\\').Contains(".."))
        {
            throw include.Error("only files in this file's folder or below are included; give others on the command line");
        }

        return include.Optional("xpointer") is null or "xpointer(/opsa-mef/*)"
            ? Path.Combine(Path.GetDirectoryName(include.Place.Source) ?? "", href)
            : throw include.Error("only whole files are included, with xpointer(/opsa-mef/*) or none");
    }
}
