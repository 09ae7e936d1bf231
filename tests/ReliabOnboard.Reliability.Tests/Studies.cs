using ReliabOnboard.InputFiles;
using ReliabOnboard.Reliability.Analysis;
using ReliabOnboard.Reliability.Exchange;
using ReliabOnboard.Reliability.Models;

namespace ReliabOnboard.Reliability.Tests;

internal static class Studies
{
    public static ModelAnalysis Of(string text) => new(ModelFile.Parse(text, "m"), Work.Unwatched);

    public static HazardAnalysis HazardOf(string text) => Of(text).Hazards.Single();

    /// <summary>The message with which a model is refused.</summary>
    public static string Refusal(string text) => Assert.Throws<InputException>(() => Of(text)).Message;

    public static string Label(Model model, IEnumerable<int> components) =>
        string.Join('+', components.Select(index => model.Variables[index].Name).Order(StringComparer.Ordinal));

    public static string[] CutSetsOf(ModelAnalysis analysis, int hazard = 0) =>
        [.. analysis.Hazards[hazard].CutSets(1, 10_000)
            .Likeliest.Select(cutSet => Label(analysis.Model, cutSet.Components)).Order()];
}
