using ReliabOnboard.InputFiles;

namespace ReliabOnboard.Reliability.Models;

/// <summary>Values for a model's parameters, kept apart from the model.</summary>
internal static class ParameterFile
{
    private const int Version = 1;

    /// <summary>The map of names to numbers in the file.</summary>
    public static YamlValue Open(string path)
    {
        var fields = YamlFile.Read(path).Fields("version", "parameters");
        return fields.Optional("version") is { } version && version.WholeNumber(1) > Version
            ? throw version.Error($"this file was written by a later release; this one reads version {Version}")
            : fields.Required("parameters");
    }

    public static string Write(string heading, IEnumerable<(string Name, double Value, string Note)> parameters) =>
        $"# {heading}\nversion: {Version}\nparameters:\n"
        + string.Concat(parameters.Select(parameter => $"  {parameter.Name}: {parameter.Value:0.###e0}  # {parameter.Note}\n"));
}
