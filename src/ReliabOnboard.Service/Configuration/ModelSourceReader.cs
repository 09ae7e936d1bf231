using ReliabOnboard.InputFiles;
using ReliabOnboard.Monitoring.Risk;
using ReliabOnboard.Reliability.Live;
using ReliabOnboard.Reliability.Models;

namespace ReliabOnboard.Service.Configuration;

/// <summary>The <c>model</c>, <c>parameters</c> and <c>bindings</c> keys.</summary>
internal static class ModelSourceReader
{
    public static ModelSource Read(YamlFields fields, string folder, ModelSource? given)
    {
        var plain = given ?? (fields.Optional("model") is { } path ? Open(path, folder) : ModelSource.Flight);
        var values = fields.Optional("parameters");
        var parameters = given?.Parameters ?? ReadNames(
            values is { IsMap: false } file && file.Text() != ""
                ? ParameterFile.Open(Existing(file, folder, "parameter"))
                : values,
            "parameter", plain.Whole.Parameters.Select(parameter => parameter.Name), value => value.Number());
        var bindings = ReadNames(
            fields.Optional("bindings"), "model component", plain.Whole.Variables.Select(variable => variable.Name),
            MonitorOptionsReader.ReadComponent);
        var source = new ModelSource(plain.Text, plain.Name, parameters, bindings);

        // Preparing it builds every state graph, so a bad rate or a model that never ends is refused now.
        _ = new LiveModel(source.Whole);
        return source;
    }

    private static ModelSource Open(YamlValue path, string folder)
    {
        var file = Existing(path, folder, "model");
        return new ModelSource(InputFile.ReadText(file), file);
    }

    private static string Existing(YamlValue path, string folder, string what) =>
        Path.Combine(folder, path.Text()) is var file && File.Exists(file)
            ? file
            : throw path.Error($"no such {what} file: {file}");

    private static Dictionary<string, T> ReadNames<T>(
        YamlValue? map, string what, IEnumerable<string> known, Func<YamlValue, T> read) =>
        new KnownNames(what, known).ResolveKeys(map).ToDictionary(entry => entry.Key, entry => read(entry.Value));
}
