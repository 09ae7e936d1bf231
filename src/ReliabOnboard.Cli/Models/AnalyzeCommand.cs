using System.CommandLine;
using ReliabOnboard.Cli.Output;
using ReliabOnboard.InputFiles;

namespace ReliabOnboard.Cli.Models;

internal sealed class AnalyzeCommand
{
    private const int CutSetsInJson = 1000;
    private const int CutSetsInText = 20;
    private const int MaxCutSets = 100_000;
    private const int MaxCurvePoints = 1000;

    private readonly Command _command = new(
        "analyze",
        "Hazards and minimal cut sets of a model or a fault tree. Exits with 1 if a hazard misses its target.\n"
        + "Example: reliab analyze config/models/flight.yaml --time 15min --state gnss0=0 --importance");

    private readonly ModelOptions _model;
    private readonly Option<string[]> _state =
        Assignments.Flag("--state", "Starts a component or counter at another value (0 is failed); may be repeated");

    private readonly Option<bool> _noCutSets = new("--no-cut-sets") { Description = "Gives the probabilities only" };
    private readonly Option<int?> _maxCutSets = new("--max-cut-sets")
    {
        HelpName = "N",
        Description = $"Lists the likeliest N cut sets [default: {CutSetsInText}, or {CutSetsInJson} with --json]",
    };

    private readonly Option<int?> _curve =
        new("--curve") { HelpName = "N", Description = "Adds the probabilities at N even steps from time 0" };
    private readonly Option<bool> _longRun =
        new("--long-run") { Description = "Adds the steady state and the mean time to each hazard" };
    private readonly Option<bool> _importance = new("--importance") { Description = "Adds each component's importance" };
    private readonly Option<bool> _json = new("--json") { Description = "Writes one JSON object" };

    private AnalyzeCommand()
    {
        _model = new ModelOptions(_command);
        Array.ForEach<Option>([_state, _noCutSets, _maxCutSets, _curve, _longRun, _importance, _json], _command.Add);
        _command.SetAction(RunAsync);
    }

    public static Command Create() => new AnalyzeCommand()._command;

    private static int? Count(ParseResult parsed, Option<int?> option, int min, int max) =>
        parsed.GetValue(option) is var count && (count < min || count > max)
            ? throw new InputException(new Place(option.Name), $"give a number from {min} to {max:N0}")
            : count;

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken stop)
    {
        var json = parsed.GetValue(_json);
        var listed = Count(parsed, _maxCutSets, 0, MaxCutSets) ?? (json ? CutSetsInJson : CutSetsInText);
        var model = await ProgressLine.RunAsync(
            _ => _model.Open(parsed).ToModel(_model.Settings.ReadValues(parsed), needsProbabilities: false), stop);
        var request = new AnalysisRequest(
            _model.Settings.ReadHours(parsed, model),
            StartState(parsed),
            parsed.GetValue(_noCutSets) ? null : listed,
            Count(parsed, _curve, 1, MaxCurvePoints),
            parsed.GetValue(_longRun),
            parsed.GetValue(_importance));
        var result = await ProgressLine.RunAsync(work => AnalysisResult.Compute(model, request, work), stop);
        foreach (var warning in result.Warnings())
        {
            await Console.Error.WriteLineAsync($"warning: {warning}");
        }

        if (json)
        {
            using var output = Console.OpenStandardOutput();
            AnalysisJson.Write(result, output);
        }
        else
        {
            Console.Write(AnalysisText.Of(result));
        }

        var missed =
            result.Hazards.Where(hazard => result.MeetsTarget(hazard) == false).Select(hazard => hazard.Hazard.Name).ToList();
        if (missed.Count > 0)
        {
            await Console.Error.WriteLineAsync(Wording.Printable($"The target is missed by {string.Join(", ", missed)}."));
        }

        return missed.Count > 0 ? ExitStatus.CheckFailed : ExitStatus.Done;
    }

    private Dictionary<string, int> StartState(ParseResult parsed)
    {
        Dictionary<string, int> start = [];
        foreach (var (name, value) in Assignments.Read(parsed, _state))
        {
            start[name] = (int)value == value
                ? (int)value
                : throw new InputException(
                    new Place(_state.Name), $"{name}={value} is not a whole number up to {int.MaxValue:N0}");
        }

        return start;
    }
}
