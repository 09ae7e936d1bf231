using System.CommandLine;
using ReliabOnboard.InputFiles;
using ReliabOnboard.Reliability.Exchange;

namespace ReliabOnboard.Cli.Models;

/// <summary>The model's files, its parameters and the time: what every command that studies one model takes.</summary>
internal sealed class ModelOptions
{
    private readonly Argument<string[]> _files = new("MODEL")
    {
        Description = "A YAML model, or Open-PSA fault trees in one or more XML files",
        Arity = ArgumentArity.OneOrMore,
    };

    public ModelOptions(Command command)
    {
        command.Add(_files);
        Settings = new ModelSettings(command);

        // The list of files would swallow a mistyped flag.
        _files.Validators.Add(given =>
        {
            if (given.Tokens.FirstOrDefault(token => token.Value.StartsWith('-') && !File.Exists(token.Value)) is { } stray)
            {
                given.AddError(Spelling.Unknown("option", stray.Value, command.Options.Select(option => option.Name)));
            }
        });
    }

    public ModelSettings Settings { get; }

    public ModelFile Open(ParseResult parsed) => ModelFile.Open(parsed.GetRequiredValue(_files));
}
