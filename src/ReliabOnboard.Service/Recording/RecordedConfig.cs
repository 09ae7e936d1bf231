using ReliabOnboard.FlightLogs.Recording;
using ReliabOnboard.InputFiles;
using ReliabOnboard.Monitoring.Policy;
using ReliabOnboard.Monitoring.Risk;
using ReliabOnboard.Service.Configuration;

namespace ReliabOnboard.Service.Recording;

/// <summary>A configuration on its way into a recording, and out again on a computer that has none of its files.</summary>
internal static class RecordedConfig
{
    public static RecordingHeader HeaderOf(AircraftConfig config, FallbackMode mode)
    {
        var model = config.Monitor.Model;
        var parameters = string.Join(", ", model.Parameters.Select(parameter => $"\"{parameter.Key}\": {parameter.Value:R}"));
        return new RecordingHeader(config.Text, model.Text, $"{{{parameters}}}", mode);
    }

    public static AircraftConfig Read(RecordingHeader header, string path, Action<string> log)
    {
        if (header is not { Configuration: { } text, Model: { } model, Parameters: { } values })
        {
            throw new InputException(new Place(path), "the configuration or the model inside is damaged; give one with --config");
        }

        if (header.Release != RecordingHeader.ThisRelease)
        {
            log($"note: {path} was recorded by release {header.Release}, whose events can differ from this one's");
        }

        var parameters = YamlFile.Parse(values, $"the parameters in {path}").Entries()
            .ToDictionary(entry => entry.Key.Text(), entry => entry.Value.Number());
        return AircraftConfig.Parse(
            text, $"the configuration in {path}", folder: "", new ModelSource(model, $"the model in {path}", parameters));
    }
}
