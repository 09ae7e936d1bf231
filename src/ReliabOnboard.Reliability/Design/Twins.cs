using ReliabOnboard.Reliability.Expressions;
using ReliabOnboard.Reliability.Models;

namespace ReliabOnboard.Reliability.Design;

/// <summary>Gives a model's components spares that run in parallel and fail, and are repaired, as the original is.</summary>
internal static class Twins
{
    /// <param name="spares">How many for each variable, by its position.</param>
    public static Model Add(Model model, IEnumerable<(int Component, int Count)> spares) =>
        spares.Where(spare => spare.Count > 0).Aggregate(model, (grown, spare) => Add(grown, spare.Component, spare.Count));

    private static Model Add(Model model, int component, int count)
    {
        var original = model.Variables[component];
        var twins = Enumerable.Range(model.Variables.Count, count).ToArray();
        var best = twins.Aggregate(Expr.Variable(component), (so, twin) => Expr.Of(Operator.Max, so, Expr.Variable(twin)));
        Expr OverAll(Expr expr) => expr.Substitute(index => index == component ? best : Expr.Variable(index));

        var events = new List<ModelEvent>();
        foreach (var change in model.Events)
        {
            var written = change.Writes().Where(variable => !model.Variables[variable].IsCounter).Distinct().ToList();
            if (written is [var only] && only == component && !change.IsCommonCause)
            {
                events.Add(change);
                events.AddRange(twins.Select(twin =>
                    change.Substitute(index => Expr.Variable(index == component ? twin : index))));
            }
            else
            {
                events.Add(written.Contains(component) ? Shared(change, component, twins, OverAll) : change);
            }
        }

        return model with
        {
            Variables = [.. model.Variables, .. twins.Select(twin => original with { Name = $"{original.Name}#{twin}" })],
            Events = events,
            Hazards = [.. model.Hazards.Select(hazard => hazard with { When = OverAll(hazard.When) })],
        };
    }

    // A common cause takes the spares too. An update that reads the state, such as a hand-over, stays with the original.
    private static ModelEvent Shared(ModelEvent change, int component, int[] twins, Func<Expr, Expr> overAll)
    {
        var updates = change.Outcomes.SelectMany(outcome => outcome.Set).Where(update => update.Variable == component);
        return !updates.All(update => update.Value.IsConstant) ? change : change with
        {
            When = overAll(change.When),
            Outcomes =
            [
                .. change.Outcomes.Select(outcome => outcome with
                {
                    Set =
                    [
                        .. outcome.Set.SelectMany(update => update.Variable == component
                            ? twins.Select(twin => update with { Variable = twin }).Append(update)
                            : [update]),
                    ],
                }),
            ],
        };
    }
}
