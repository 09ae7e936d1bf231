using System.CommandLine;
using ReliabOnboard.InputFiles;
using ReliabOnboard.Reliability.Models;

namespace ReliabOnboard.Cli.Models;

/// <summary>The time, and the values for a model's parameters.</summary>
internal sealed class ModelSettings
{
    private const string DefaultTime = "20h";

    private readonly Option<string[]> _set = Assignments.Flag("--set", "Gives a parameter another value; may be repeated");
    private readonly Option<string> _parameters =
        new("--parameters") { HelpName = "FILE", Description = "Takes values from a file that 'reliab learn' wrote; --set wins" };

    public ModelSettings(Command command) => Array.ForEach([Time, .. ValueFlags], command.Add);

    public Option<string> Time { get; } = new("--time")
    {
        HelpName = "T",
        Description = $"The mission time, with s, min or h [default: the model's phases, or {DefaultTime}]",
    };

    public Option[] ValueFlags => [_set, _parameters];

    public Dictionary<string, double> ReadValues(ParseResult parsed)
    {
        var values = Assignments.Read(parsed, _set);
        foreach (var (name, value) in parsed.GetValue(_parameters) is { } path ? ParameterFile.Open(path).Entries() : [])
        {
            values.TryAdd(name.Text(), value.Number());
        }

        return values;
    }

    public double ReadHours(ParseResult parsed, Model model) => parsed.GetValue(Time) is null && model.PhasesHours is { } hours
        ? hours
        : Durations.ParseSeconds(parsed.GetValue(Time) ?? DefaultTime, new Place(Time.Name)) / 3600;
}
