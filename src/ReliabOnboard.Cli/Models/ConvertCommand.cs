using System.CommandLine;
using ReliabOnboard.Cli.Output;
using ReliabOnboard.Reliability.Analysis;
using ReliabOnboard.Reliability.Exchange;

namespace ReliabOnboard.Cli.Models;

internal static class ConvertCommand
{
    public static Command Create()
    {
        var command = new Command(
            "convert",
            "Write a model for another tool: Open-PSA fault trees, PRISM, or a state graph for Graphviz.\n"
            + "Example: reliab convert config/models/computing.yaml --to open-psa --time 20h > computing.xml");
        var options = new ModelOptions(command);
        var format = new Option<string>("--to") { Description = "The format", Required = true };
        command.Add(format.AcceptOnlyFromAmong("open-psa", "prism", "dot"));
        command.SetAction(async (parsed, stop) =>
        {
            var model = options.Open(parsed).ToModel(options.Settings.ReadValues(parsed));
            var hours = options.Settings.ReadHours(parsed, model);
            var (text, caveats) = await ProgressLine.RunAsync(
                work => Convert(new ModelAnalysis(model, work), parsed.GetRequiredValue(format), hours), stop);
            foreach (var caveat in caveats)
            {
                await Console.Error.WriteLineAsync($"warning: {caveat}");
            }

            await Console.Out.WriteAsync(text);
            return ExitStatus.Done;
        });
        return command;
    }

    private static (string Text, IReadOnlyList<string> Caveats) Convert(ModelAnalysis analysis, string format, double hours)
    {
        if (format == "open-psa")
        {
            var export = OpenPsaWriter.Write(analysis, analysis.Hazards, hours);
            return (export.Xml, export.Caveats);
        }

        return (format == "prism" ? PrismWriter.Write(analysis.Process) : DotWriter.Write(analysis.Process), []);
    }
}
