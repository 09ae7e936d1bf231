using System.CommandLine;
using ReliabOnboard.Cli.Campaigns;
using ReliabOnboard.Cli.Models;
using ReliabOnboard.Cli.Output;
using ReliabOnboard.InputFiles;
using ReliabOnboard.Reliability.Models;
using ReliabOnboard.Reliability.SafetyCase;
using ReliabOnboard.Reliability.Scales;
using ReliabOnboard.Reports.SafetyCase;
using ReliabOnboard.Telemetry.Payloads;

namespace ReliabOnboard.Cli.SafetyCase;

internal sealed class ReportCommand
{
    private readonly Command _command = new(
        "report",
        "The safety case of a model: index.html, fmea.csv, and each hazard's fault tree as SVG and Open-PSA XML.\n"
        + "Example: reliab report config/models/flight.yaml --time 15min --out safety-case --max-risk acceptable");

    private readonly Option<string> _out = new("--out") { HelpName = "FOLDER", Description = "Where to write", Required = true };
    private readonly Option<string> _campaign =
        new("--campaign") { HelpName = "FILE", Description = "Takes detection ranks from a saved 'reliab campaign --json'" };

    private readonly Option<string> _maxRisk = new("--max-risk") { Description = "Exits with 1 if any risk is above this level" };
    private readonly Option<bool> _json = new("--json") { Description = "Writes the summary as one JSON object" };
    private readonly ModelOptions _model;

    private ReportCommand()
    {
        _model = new ModelOptions(_command);
        _maxRisk.AcceptOnlyFromAmong([.. Enum.GetValues<RiskLevel>().SkipLast(1).Select(level => level.WireName())]);
        Array.ForEach<Option>([_out, _campaign, _maxRisk, _json], _command.Add);
        _command.SetAction(RunAsync);
    }

    public static Command Create() => new ReportCommand()._command;

    private static List<MeasuredDetection> Measured(string path, Model model)
    {
        List<MeasuredDetection> measured =
            [.. CampaignFile.Read(path).DetectionRates.Select(rate => new MeasuredDetection(rate.Key, rate.Value))];
        return measured.Exists(sensor => model.Variables.Any(variable => sensor.Covers(variable.Name)))
            ? measured
            : throw new InputException(
                new Place(path), $"has no trials of any component of {model.Source}; they are matched by names such as gyro0");
    }

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken stop)
    {
        var (input, folder) = (_model.Open(parsed), parsed.GetRequiredValue(_out));
        var model = input.ToModel(_model.Settings.ReadValues(parsed));
        var hours = _model.Settings.ReadHours(parsed, model);
        var measured = parsed.GetValue(_campaign) is { } campaign ? Measured(campaign, model) : [];
        var report = await ProgressLine.RunAsync(
            work => new SafetyReport(new SafetyStudy(model, hours, measured, work), input.Text, CommandLine(parsed)), stop);
        var files = report.Files().Select(file => (Path: Path.Combine(folder, file.Name), file.Text)).ToList();
        files.ForEach(file => input.Paths.ToList().ForEach(path => Overwriting.Refuse(file.Path, path, _out.Name)));
        files.ForEach(file => OutputFile.Write(file.Path, file.Text));
        foreach (var caveat in report.Caveats)
        {
            await Console.Error.WriteLineAsync(Wording.Printable($"warning: {caveat}"));
        }

        Console.Write(ReportSummary.Of(report, files[^1].Path).Write(parsed.GetValue(_json)));
        var worst = report.Study.WorstLevel;
        if (parsed.GetValue(_maxRisk) is not { } limit || worst <= Enum.Parse<RiskLevel>(limit, ignoreCase: true))
        {
            return ExitStatus.Done;
        }

        var names = report.Study.Hazards.Where(hazard => hazard.WorstLevel == worst).Select(hazard => hazard.Name);
        await Console.Error.WriteLineAsync(
            Wording.Printable($"The risk of {string.Join(", ", names)} is {worst.WireName()}, above {_maxRisk.Name} {limit}."));
        return ExitStatus.CheckFailed;
    }

    // With a fixed folder, so that the same inputs give the same page wherever it is written.
    private string CommandLine(ParseResult parsed) => string.Join(' ', parsed.Tokens
        .Select(token => parsed.GetResult(_out)!.Tokens.Any(folder => ReferenceEquals(folder, token)) ? "FOLDER" : token.Value)
        .Select(word => word.Contains(' ', StringComparison.Ordinal) ? $"\"{word}\"" : word)
        .Prepend("reliab"));
}
