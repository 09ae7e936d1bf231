using System.CommandLine;
using ReliabOnboard.Cli.Models;
using ReliabOnboard.InputFiles;
using ReliabOnboard.Reliability.Exchange;

namespace ReliabOnboard.Cli.Studies;

/// <summary>The flags that turn a model into one number, for commands that take other subjects too.</summary>
internal sealed class ModelQuestion
{
    private readonly Option<string> _hazard =
        new("--hazard") { HelpName = "NAME", Description = "One hazard [default: any of them]" };

    public ModelQuestion(Command command)
    {
        Settings = new ModelSettings(command);
        command.Add(_hazard);
    }

    public ModelSettings Settings { get; }

    public AskedModel Read(ParseResult parsed, string path)
    {
        var (file, values) = (ModelFile.Open(path), Settings.ReadValues(parsed));
        return new(file, values, Settings.ReadHours(parsed, file.ToModel(values)), parsed.GetValue(_hazard));
    }

    /// <param name="keepsValues">The subject has parameters of its own.</param>
    public void RefuseFor(ParseResult parsed, string subject, bool keepsValues = false)
    {
        Option[] flags = keepsValues ? [_hazard, Settings.Time] : [_hazard, Settings.Time, .. Settings.ValueFlags];
        if (flags.FirstOrDefault(flag => parsed.GetResult(flag) is not null) is { } stray)
        {
            throw new InputException(new Place(stray.Name), $"this is for a model, not for {subject}");
        }
    }
}
