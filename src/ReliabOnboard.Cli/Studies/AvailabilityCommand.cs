using System.CommandLine;
using ReliabOnboard.Cli.Campaigns;
using ReliabOnboard.Cli.Models;
using ReliabOnboard.InputFiles;
using ReliabOnboard.Reliability;
using ReliabOnboard.Reliability.Design;

namespace ReliabOnboard.Cli.Studies;

internal sealed class AvailabilityCommand : StudyCommand
{
    private readonly Argument<string> _file = new("FILE") { Description = "The units, their structure and their costs (YAML)" };
    private readonly Option<string[]> _set;
    private readonly Option<string> _campaign;

    public AvailabilityCommand()
        : base("availability", "Availability and cost of replaceable units whose built-in test sometimes errs.",
            "config/studies/avionics.yaml --set alpha=0.001")
    {
        Command.Add(_file);
        _set = Added(Assignments.Flag("--set", "Replaces a value for all units, or as UNIT.KEY for one; times in hours"));
        _campaign = Flag("--campaign", "FILE", "Takes α and β from 'reliab campaign --json', for units that name their sensor");
    }

    /// <summary>The figures for the whole system, which a sweep may also ask for.</summary>
    public static IReadOnlyList<(string Key, string Label, Func<TestedSystem, double> Of)> Measures { get; } =
    [
        ("availability", "Availability", system => system.Readiness.Availability),
        ("flight_reliability", "Works through a flight", system => system.Readiness.FlightReliability),
        ("not_hidden", "Not in hidden failure (P2)", system => system.Readiness.NotHidden),
        ("not_waiting", "Not waiting for a spare (P5)", system => system.Readiness.NotWaiting),
        ("expense_per_hour", "Expense an hour", system => system.ExpensePerHour),
        ("loss_per_hour", "With hidden failures' loss", system => system.LossPerHour),
    ];

    protected override Sheet Study(ParseResult parsed, Work work)
    {
        var campaign = parsed.GetValue(_campaign) is { } path ? CampaignFile.Read(path) : null;
        var measured = 0;
        (double Alpha, double Beta) Measure(YamlValue sensor, double flightHours)
        {
            measured++;
            var alarmsPerHour = campaign!.FalseAlarmsPerHour
                ?? throw sensor.Error("the campaign has no healthy flight to give α");
            var detected = campaign.DetectionRates[sensor.OneOf("sensor of the campaign", campaign.DetectionRates.Keys)];
            return (1 - Math.Exp(-alarmsPerHour * flightHours), 1 - detected);
        }

        var reader = new TestedSystemReader(Assignments.Read(parsed, _set), campaign is null ? null : Measure);
        var system = reader.Read(YamlFile.Read(parsed.GetRequiredValue(_file)));
        if (campaign is not null && measured == 0)
        {
            throw new InputException(new Place(_campaign.Name), "no unit names its sensor; add a key such as 'sensor: gyro'");
        }

        var sheet = new Sheet();
        sheet.Table(
            "units", "Each unit, with its hours in one renewal cycle",
            [
                ("name", "Unit"), ("alpha", "α"), ("beta", "β"), ("working_hours", "Working"), ("hidden_hours", "Hidden failure"),
                ("waiting_hours", "Waiting"), ("availability", "Availability"), ("cost_per_hour", "Cost an hour"),
            ],
            system.Units.Select(unit => (object?[])
            [
                unit.Name, unit.Alpha, unit.Beta, unit.WorkingHours, unit.HiddenHours, unit.WaitingHours,
                unit.Readiness.Availability, unit.Readiness.UpkeepPerHour,
            ]));
        sheet.Facts(
            null, "The system", [.. Measures.Select(measure => (measure.Key, measure.Label, (object?)measure.Of(system)))]);
        if (campaign is not null)
        {
            sheet.Note(
                "From the campaign: β is the share of injected faults missed; α comes from the upper bound on false alarms.");
        }

        return sheet;
    }
}
