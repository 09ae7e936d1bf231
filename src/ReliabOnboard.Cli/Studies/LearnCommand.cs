using System.CommandLine;
using ReliabOnboard.Cli.Arguments;
using ReliabOnboard.Cli.Output;
using ReliabOnboard.FlightLogs;
using ReliabOnboard.InputFiles;
using ReliabOnboard.Monitoring;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.Learning;
using ReliabOnboard.Reliability;
using ReliabOnboard.Reliability.Design;
using ReliabOnboard.Reliability.Models;
using ReliabOnboard.Service.Configuration;

namespace ReliabOnboard.Cli.Studies;

internal sealed class LearnCommand : StudyCommand
{
    // What risk assessments give a rate that is known only to an order of magnitude.
    private const double DefaultErrorFactor = 10;

    private readonly Argument<string[]> _logs =
        new("LOG") { Description = "Flight logs and recordings", Arity = ArgumentArity.OneOrMore };
    private readonly Option<string> _out;
    private readonly Option<string> _errorFactor;

    public LearnCommand()
        : base("learn", "Update the model's failure rates with the hours flown and failures seen in a fleet's logs.",
            "logs/*.bin --out rates.yaml")
    {
        Command.Add(_logs);
        Command.Add(Flags.Config);
        _out = Flag("--out", "FILE", "Writes the new rates as a parameter file");
        _errorFactor = Flag(
            "--error-factor", "X",
            $"The model's rates may be off by this factor either way, at 90 % [default: {DefaultErrorFactor}]");
    }

    protected override Sheet Study(ParseResult parsed, Work work)
    {
        var (paths, options) = (parsed.GetRequiredValue(_logs), AircraftConfig.Load(parsed.GetValue(Flags.Config)).Monitor);
        var errorFactor = Number(parsed, _errorFactor, 1.1, 1000) ?? DefaultErrorFactor;
        var given = paths.SelectMany((path, done) =>
        {
            work.Report("Reading logs", done, paths.Length);
            using var log = FlightLog.Open(path, warning => Console.Error.WriteLine($"warning: {warning}"));
            return FlightEvidence.Gather(log.ReadSamples(), options);
        }).ToList();
        var flights = FlightEvidence.Distinct(given);
        var rates = Learn(flights, options, errorFactor);
        if (rates.Count == 0)
        {
            throw new InputException(new Place(paths[0]), flights.Count == 0
                ? "there is no flight in the logs, so there is nothing to learn"
                : $"{options.Model.Name} has no rate above 0 named after a sensor that flew, such as gyro_rate");
        }

        var (sheet, hours) = (new Sheet(), flights.Sum(flight => flight.AirborneS) / 3600);
        sheet.Facts(
            null, "Evidence", ("flights", "Flights", flights.Count),
            ("repeats", "Given again, and left out", given.Count - flights.Count),
            ("flight_hours", "Hours airborne", hours));
        sheet.Table(
            "rates", $"Failures per hour, with {RateEstimate.Credibility * 100} % credible intervals",
            [
                ("parameter", "Parameter"), ("unit_hours", "Unit hours"), ("failures", "Failures"), ("prior", "Before"),
                ("mean", "After"), ("low", "From"), ("high", "To"),
            ],
            rates.Select(rate =>
                (object?[])[rate.Name, rate.Hours, rate.Failures, rate.Prior, rate.New.Mean, rate.New.Low, rate.New.High]));
        if (options.Model.IsIllustrative)
        {
            sheet.Note("The rates before are illustrative, and so are those after where the hours are few.");
        }

        if (parsed.GetValue(_out) is { } file)
        {
            Write(file, ParameterFile.Write(
                $"Failure rates per hour, updated with {flights.Count} flights and {hours:g3} h airborne.",
                rates.Select(rate =>
                    (rate.Name, rate.New.Mean,
                        $"{rate.Failures} in {rate.Hours:g3} unit hours; {rate.New.Low:0.#e0} to {rate.New.High:0.#e0}"))));
        }

        return sheet;
    }

    private static List<LearntRate> Learn(List<FlightRecord> flights, MonitorOptions options, double errorFactor) =>
    [
        .. from worked in flights.SelectMany(flight => flight.WorkedS)
           group worked.Value by worked.Key.Kind into kind
           orderby kind.Key
           join prior in options.Model.Whole.Parameters on $"{kind.Key.Name}_rate" equals prior.Name
           where prior.Value > 0
           let hours = kind.Sum() / 3600
           let failures = flights.Sum(flight => flight.Failed.Count(unit => unit.Kind == kind.Key))
           select new LearntRate(
               prior.Name, hours, failures, prior.Value, RateEstimate.Update(prior.Value, errorFactor, failures, hours)),
    ];

    // A slip such as "--out logs/*.bin" must not cost a log.
    private static void Write(string file, string text)
    {
        if (File.Exists(file) && new FileInfo(file).Length > 0)
        {
            try
            {
                ParameterFile.Open(file);
            }
            catch (InputException)
            {
                throw new InputException(new Place(file), "this file exists and is no parameter file, so it is not overwritten");
            }
        }

        OutputFile.Write(file, text);
    }

    private sealed record LearntRate(string Name, double Hours, int Failures, double Prior, RateEstimate New);
}
