using System.CommandLine;
using ReliabOnboard.Cli.Models;
using ReliabOnboard.Cli.Output;
using ReliabOnboard.InputFiles;
using ReliabOnboard.Reliability.Exchange;
using ReliabOnboard.Reliability.Models;
using ReliabOnboard.Reliability.SafetyCase;

namespace ReliabOnboard.Cli.SafetyCase;

internal sealed class CompareCommand
{
    private readonly Command _command = new(
        "compare",
        "Variants of a design side by side: hazards, cut sets, RPN, cost and mass.\n"
        + "Example: reliab compare config/models/computing.yaml config/models/computing-1oo3.yaml power_rate=3.8e-5 --time 20h");

    private readonly Argument<string> _baseline = new("MODEL") { Description = "The design as it is" };
    private readonly Argument<string[]> _variants = new("VARIANT")
    {
        Description = "Another model, or NAME=VALUE[,NAME=VALUE] to change parameters of the first",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<bool> _json = new("--json") { Description = "Writes one JSON object" };
    private readonly ModelSettings _settings;

    private CompareCommand()
    {
        _command.Add(_baseline);
        _command.Add(_variants);
        _settings = new ModelSettings(_command);
        _command.Add(_json);
        _command.SetAction(RunAsync);
    }

    public static Command Create() => new CompareCommand()._command;

    private static Dictionary<string, double> Changes(string variant, Dictionary<string, double> common)
    {
        Dictionary<string, double> changes = [];
        foreach (var change in variant.Split(','))
        {
            if (Assignments.Parse(change) is not var (name, value) || !changes.TryAdd(name, value))
            {
                throw new InputException(new Place(variant), "neither a file nor NAME=NUMBER[,NAME=NUMBER] with each name once");
            }
        }

        return changes.UnionBy(common, change => change.Key).ToDictionary();
    }

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken stop)
    {
        var (file, common) = (ModelFile.Open(parsed.GetRequiredValue(_baseline)), _settings.ReadValues(parsed));
        var baseline = file.ToModel(common);
        var hours = _settings.ReadHours(parsed, baseline);
        Model[] models =
        [
            baseline,
            .. parsed.GetRequiredValue(_variants).Select(variant =>
                variant.Contains('=', StringComparison.Ordinal) && !File.Exists(variant)
                    ? file.ToModel(Changes(variant, common)) with { Name = variant }
                    : ModelFile.Read(variant, common)),
        ];
        var studies = await ProgressLine.RunAsync(
            work => Array.ConvertAll(models, model => new SafetyStudy(model, hours, [], work)), stop);
        foreach (var caveat in studies.SelectMany(study => study.Caveats().Select(caveat => $"{study.Model.Name}: {caveat}")))
        {
            await Console.Error.WriteLineAsync(Wording.Printable($"warning: {caveat}"));
        }

        Console.Write(parsed.GetValue(_json) ? ComparisonJson.Of(studies) : new ComparisonText(studies).ToString());
        return ExitStatus.Done;
    }
}
