using ReliabOnboard.Reliability.Models;

namespace ReliabOnboard.Reliability.States;

/// <summary>Variables that events tie together, with those events. Groups evolve independently of each other.</summary>
internal sealed record Group(int[] Variables, IReadOnlyList<ModelEvent> Events)
{
    public static Group[] Split(Model model)
    {
        var sets = new DisjointSets(model.Variables.Count);
        var events = model.Events.Where(change => change.CanHappen)
            .Select(change => (Event: change, Anchor: change.Writes().First())).ToList();
        foreach (var (change, anchor) in events)
        {
            // The phase follows from the time alone, so reading it ties nothing together.
            foreach (var variable in change.Writes().Concat(change.Reads()).Where(variable => variable != model.Clock))
            {
                sets.Join(anchor, variable);
            }
        }

        var eventsOf = new List<ModelEvent>?[model.Variables.Count];
        foreach (var (change, anchor) in events)
        {
            (eventsOf[sets.Find(anchor)] ??= []).Add(change);
        }

        return [.. sets.Members().Select(members => new Group([.. members], eventsOf[sets.Find(members[0])] ?? []))];
    }
}
