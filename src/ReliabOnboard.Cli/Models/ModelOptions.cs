using System.CommandLine;
using ReliabOnboard.Reliability.Exchange;
using ReliabOnboard.Reliability.Models;

namespace ReliabOnboard.Cli.Models;

/// <summary>The model file, its parameters and the time: what every command that studies a model takes.</summary>
internal sealed class ModelOptions
{
    private readonly Argument<string> _file = new("MODEL") { Description = "A YAML model or an Open-PSA XML fault tree" };
    private readonly ModelSettings _settings;

    public ModelOptions(Command command)
    {
        command.Add(_file);
        _settings = new ModelSettings(command);
    }

    public Model ReadModel(ParseResult parsed) => ModelFile.Read(parsed.GetRequiredValue(_file), _settings.ReadValues(parsed));

    public double ReadHours(ParseResult parsed) => _settings.ReadHours(parsed);
}
