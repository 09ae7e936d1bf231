using ReliabOnboard.Reliability.Expressions;
using ReliabOnboard.Reliability.Models;

namespace ReliabOnboard.Reliability.SafetyCase;

/// <summary>A figure that the study takes as given, with the events that share it.</summary>
/// <param name="Source">Null if the model does not say.</param>
internal sealed record RateRow(IReadOnlyList<string> Events, string Rate, string? Source)
{
    public static IEnumerable<RateRow> Of(Model model)
    {
        var units = model.Variables.Where(variable => variable.MayStartFailed).Select(variable => new RateRow(
            [$"{variable.Name} fails"], StartOf(variable), model.Notes.ItemOf(variable.Name).Source));
        return model.Events
            .GroupBy(change => (change.Place, Rate: LawOf(model, change), Source: SourceOf(model, change)))
            .Select(alike => new RateRow([.. alike.Select(change => change.Name)], alike.Key.Rate, alike.Key.Source))
            .Concat(units);
    }

    private static string StartOf(Variable unit) => unit switch
    {
        { Curve: not null } => "a function of the time",
        { DormantExposure: null } => $"{Figures.Given(unit.FixedProbability!.Value)} a mission",
        _ => $"{Figures.Of(unit.ChanceOfStartingFailed(1))} before the flight, with its test due",
    };

    private static string LawOf(Model model, ModelEvent change) =>
        (change.RateInWords ?? (change.Wear is var (shape, scale, age)
            ? $"Weibull: shape {Figures.Given(shape)}, scale {Figures.Given(scale)} h, age {Figures.Given(age)} h"
            : RateOf(model, change.Rate)))
        + (change.ErrorFactor > 1 ? $", error factor {Figures.Given(change.ErrorFactor)}" : "");

    private static string RateOf(Model model, Expr rate) => rate.IsConstant ? $"{Figures.Given(rate.Value)} /h"
        : rate.Variables() is [var only] && only == model.Clock
            ? string.Join(", ", model.Variables[only].PhaseEndsHours!.Select(
                (_, phase) => Figures.Given(rate.Substitute(_ => Expr.Constant(phase)).Value))) + " /h, by phase"
        : rate.Substitute(index => Expr.Constant(model.Variables[index].Initial)).Value is var first && double.IsFinite(first)
            ? $"varies with the state; {Figures.Given(first)} /h in the first"
            : "varies with the state";

    // A common cause does not take its rate from the sources of its victims.
    private static string? SourceOf(Model model, ModelEvent change)
    {
        var written = change.Writes().Distinct().Select(index => model.Variables[index]).Where(unit => !unit.IsCounter).ToList();
        var isOwn =
            model.Notes.Items.ContainsKey(change.Name) || (written.Count != 1 && written.Count(unit => !unit.IsCause) != 1);
        return model.Notes.ItemOf(isOwn ? change.Name : written[0].Name).Source;
    }
}
