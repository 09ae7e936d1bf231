using ReliabOnboard.InputFiles;
using ReliabOnboard.Reliability.Models;
using ReliabOnboard.Reliability.States;

namespace ReliabOnboard.Reliability.Exchange;

/// <summary>Writes the state graph for Graphviz: whole if it is small, and otherwise each independent group by itself.</summary>
internal static class DotWriter
{
    private const int MaxWholeStates = 1000;
    private const int MaxStates = 20_000;

    public static string Write(ModelProcess process)
    {
        var model = process.Model;
        if (process.Processes.Sum(group => (long)group.Graph.Count) > MaxStates)
        {
            throw new InputException(
                new Place(model.Source), $"the state graph passes the limit of {MaxStates:N0} states for a drawing");
        }

        process.RefuseChangesWithTime("a state graph");
        var drawWhole = process.CountStates() <= MaxWholeStates && process.Groups.Length > 1
            && model.Variables.All(variable => !variable.MayStartFailed);
        Group[] groups = drawWhole
            ? [new Group([.. Enumerable.Range(0, model.Variables.Count)], [.. process.Groups.SelectMany(group => group.Events)])]
            : process.Groups;
        var title = groups.Length > 1 ? $"{model.Name}: {groups.Length} independent groups" : model.Name;
        string[] lines =
        [
            "digraph states {",
            $"  label={Quoted(title, "Rates are per hour. The start is bold; states in a hazard are filled.")};",
            "  rankdir=LR;",
            "  node [shape=box];",
            .. groups.SelectMany((group, index) => Draw(model, group, $"g{index}s", process.Work)),
            "}\n",
        ];
        return string.Join('\n', lines);
    }

    private static List<string> Draw(Model model, Group group, string prefix, Work work)
    {
        var vector = model.InitialState();
        var graph = new StateGraph(model, group, [vector], work);
        var hazards = model.Hazards.Where(hazard => !hazard.When.Variables().Except(group.Variables).Any()).ToList();
        var events =
            group.Events.Select(change => (change.Name, Compiled: new CompiledEvent(model, group.Variables, change))).ToList();
        var (next, values) = (model.InitialState(), new int[group.Variables.Length]);
        List<string> lines = [];
        for (var state = 0; state < graph.Count; state++)
        {
            graph.Load(state, vector);
            string[] holding = [.. hazards.Where(hazard => hazard.When.HoldsIn(vector)).Select(hazard => hazard.Name)];
            var label =
                string.Join(' ', group.Variables.Select(variable => $"{model.Variables[variable].Name}={vector[variable]}"));
            var style = (state == 0 ? ", penwidth=3" : "") + (holding.Length > 0 ? ", style=filled, fillcolor=mistyrose" : "");
            lines.Add($"  {prefix}{state} [label={Quoted([label, .. holding])}{style}];");
            foreach (var (name, change) in events)
            {
                change.Fire(vector, values, (target, rate) =>
                {
                    for (var position = 0; position < target.Length; position++)
                    {
                        next[group.Variables[position]] = target[position];
                    }

                    lines.Add($"  {prefix}{state} -> {prefix}{graph.Find(next)} [label={Quoted(name, $"{rate:g6}")}];");
                });
            }
        }

        return lines;
    }

    private static string Quoted(params IEnumerable<string> lines) =>
        $"\"{string.Join("\\n", lines.Select(line => line.Replace("\\", "\\\\").Replace("\"", "\\\"").Replace("&", "&amp;")))}\"";
}
