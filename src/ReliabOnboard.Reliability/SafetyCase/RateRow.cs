using ReliabOnboard.Reliability.Expressions;
using ReliabOnboard.Reliability.Models;

namespace ReliabOnboard.Reliability.SafetyCase;

/// <summary>A figure that the study takes as given, with the events that share it.</summary>
/// <param name="Source">Null if the model does not say.</param>
internal sealed record RateRow(IReadOnlyList<string> Events, string Rate, string? Source)
{
    public static IEnumerable<RateRow> Of(Model model)
    {
        var timeless = model.Variables.Where(variable => variable.FixedProbability is not null).Select(variable => new RateRow(
            [$"{variable.Name} fails"], $"{Figures.Given(variable.FixedProbability!.Value)} a mission", null));
        return model.Events
            .GroupBy(change => (change.Place, Rate: RateOf(model, change.Rate), Source: SourceOf(model, change)))
            .Select(alike => new RateRow([.. alike.Select(change => change.Name)], alike.Key.Rate, alike.Key.Source))
            .Concat(timeless);
    }

    private static string RateOf(Model model, Expr rate) => rate.IsConstant ? $"{Figures.Given(rate.Value)} /h"
        : rate.Substitute(index => Expr.Constant(model.Variables[index].Initial)).Value is var first && double.IsFinite(first)
            ? $"varies with the state; {Figures.Given(first)} /h in the first"
            : "varies with the state";

    // A common cause does not take its rate from the sources of its victims.
    private static string? SourceOf(Model model, ModelEvent change) =>
        change.Writes().Distinct().Select(index => model.Variables[index]).Where(variable => !variable.IsCounter).ToList()
            is [var only] && !model.Notes.Items.ContainsKey(change.Name)
            ? model.Notes.ItemOf(only.Name).Source
            : model.Notes.ItemOf(change.Name).Source;
}
