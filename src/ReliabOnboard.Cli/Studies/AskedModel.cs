using ReliabOnboard.Cli.Models;
using ReliabOnboard.InputFiles;
using ReliabOnboard.Reliability;
using ReliabOnboard.Reliability.Analysis;
using ReliabOnboard.Reliability.Exchange;
using ReliabOnboard.Reliability.Expressions;
using ReliabOnboard.Reliability.Models;

namespace ReliabOnboard.Cli.Studies;

/// <summary>A model, and the hazard whose first passage is wanted.</summary>
internal sealed class AskedModel(ModelFile file, Dictionary<string, double> values, double hours, string? hazardName)
{
    private string? _approximation;

    public double Hours => hours;

    /// <summary>With only the hazards that were asked for.</summary>
    public Model With(Dictionary<string, double> changes)
    {
        var model = file.ToModel(changes.UnionBy(values, value => value.Key).ToDictionary());
        if (hazardName is null)
        {
            return model;
        }

        var known = new KnownNames("hazard", model.Hazards.Select(hazard => hazard.Name));
        var name = known.Resolve(hazardName, () => new Place("--hazard"));
        return model with { Hazards = [model.Hazards.First(hazard => hazard.Name == name)] };
    }

    /// <summary>That any of the model's hazards has held by then.</summary>
    public double Probability(Model model, double atHours, Work work)
    {
        var any =
            model.Hazards[0] with { When = Expr.Of(Operator.Or, [Expr.Zero, .. model.Hazards.Select(hazard => hazard.When)]) };
        var passage = new ModelAnalysis(model with { Hazards = [any] }, work).Hazards[0].FirstPassage(atHours);
        _approximation ??= passage.Approximation;
        return passage.Happened;
    }

    public void NoteCaveats(Model model, Sheet sheet)
    {
        if (model.Illustrative)
        {
            sheet.Note(AnalysisText.IllustrativeNote);
        }

        if (_approximation is not null)
        {
            sheet.Note($"Not exact: {_approximation}.");
        }
    }
}
