using ReliabOnboard.Reliability.Models;
using ReliabOnboard.Reliability.States;

namespace ReliabOnboard.Reliability.Analysis;

/// <summary>
/// What brings a hazard about in one step from the initial state, in any phase. That is not the same as its cut sets of one: a
/// part with a spare takes two failures, and one written-out event may fail several components.
/// </summary>
internal static class SingleFailures
{
    /// <returns>The names of components and common causes, or of the event where it fails several components or none.</returns>
    public static IReadOnlyList<string> Of(Model model, HazardAnalysis hazard)
    {
        var (initial, alone) = (model.InitialState(), hazard.CutSetsOfOne().ToHashSet());
        var read = hazard.Hazard.When.Variables().ToHashSet();
        var starts = Enumerable.Range(0, model.Clock < 0 ? 1 : model.Variables[model.Clock].PhaseEndsHours!.Count)
            .Select(phase => With(initial, model.Clock, phase)).ToList();
        if (Holds(initial))
        {
            return [];
        }

        // A restart that does not work is part of the fault that called for it.
        var direct = alone.Order().Where(unit => model.Variables[unit] is { MayStartFailed: true } or { IsRestartable: true })
            .Where(unit => Holds(With(initial, unit, 0)));
        var byEvents =
            from change in model.Events
            where change.CanHappen && change.Writes().Any(read.Contains)
            from start in starts
            from after in Results(model, change, start)
            let failed =
                change.Writes().Distinct().Where(unit => !model.Variables[unit].IsCounter && after[unit] < initial[unit]).ToList()
            where (failed is not [var only] || after[only] != 0 || alone.Contains(only) || alone.Count == 0) && Holds(after)
            select failed is [var one] ? model.Variables[one].Name : change.Name;
        return [.. direct.Select(unit => model.Variables[unit].Name).Union(byEvents)];

        bool Holds(int[] state) => starts.Exists(
            start => hazard.Hazard.When.HoldsIn(model.Clock < 0 ? state : With(state, model.Clock, start[model.Clock])));
    }

    private static int[] With(int[] state, int variable, int value) =>
        [.. state.Select((old, at) => at == variable ? value : old)];

    private static List<int[]> Results(Model model, ModelEvent change, int[] start)
    {
        int[] written = [.. change.Writes().Distinct().Order()];
        List<int[]> results = [];
        new CompiledEvent(model, written, change).Fire(start, new int[written.Length], (values, _) =>
        {
            results.Add([.. start]);
            for (var position = 0; position < written.Length; position++)
            {
                results[^1][written[position]] = values[position];
            }
        });
        return results;
    }
}
