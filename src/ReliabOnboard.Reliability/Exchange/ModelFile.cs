using ReliabOnboard.InputFiles;
using ReliabOnboard.Reliability.Models;
using ReliabOnboard.Reliability.Models.Yaml;

namespace ReliabOnboard.Reliability.Exchange;

/// <summary>Reads a YAML model or an Open-PSA fault tree, telling them apart by content.</summary>
internal static class ModelFile
{
    private const int MaxHazards = 10_000;

    public static Model Read(string path, IReadOnlyDictionary<string, double>? overrides = null) =>
        Parse(InputFile.ReadText(path), path, overrides);

    /// <param name="source">Names the text in messages.</param>
    /// <param name="overrides">New values for parameters. A name that the model does not have is refused.</param>
    public static Model Parse(string text, string source, IReadOnlyDictionary<string, double>? overrides = null)
    {
        overrides ??= new Dictionary<string, double>();
        var model = text.AsSpan().TrimStart() is ['<', ..]
            ? OpenPsaReader.Read(text, source, overrides)
            : YamlModelReader.Read(text, source, overrides);
        if (model.Hazards.Count > MaxHazards)
        {
            throw new InputException(model.Hazards[MaxHazards].Place, $"more than the limit of {MaxHazards:N0} hazards");
        }

        // Only the model can tell which parameter a name in another letter case means.
        var known = new KnownNames("parameter", model.Parameters.Select(parameter => parameter.Name));
        return overrides.Keys.All(known.Contains) ? model : Parse(text, source, known.ResolveKeys(overrides, new Place(source)));
    }
}
