using ReliabOnboard.Reliability.Expressions;
using ReliabOnboard.Reliability.Models;
using ReliabOnboard.Reliability.States;

namespace ReliabOnboard.Reliability.Hazards;

/// <summary>
/// First passage for cut sets: the probability that all of some components have been failed together by some time. A failure that
/// is soon repaired is seldom there at the end of a mission, but it has happened.
/// </summary>
internal sealed class Occurrences(ModelProcess process, int maxJointStates)
{
    private readonly bool?[] _canRecover = new bool?[process.GroupOf.Length];
    private readonly Dictionary<string, FirstPassage> _passages = [];

    public bool CanRecover(int component) =>
        _canRecover[component] ??= process.Processes[process.GroupOf[component]].Graph.CanRecover(component);

    public double Of(IReadOnlyList<int> components, double hours)
    {
        if (!components.Any(CanRecover))
        {
            return process.AllFailed(components, hours);
        }

        var key = string.Join(' ', components);
        if (!_passages.TryGetValue(key, out var passage))
        {
            var all = Expr.Of(Operator.And, [.. components.Select(Expr.Failed)]);
            var hazard = new Hazard(key, all, null, process.Model.Variables[components[0]].Place);
            _passages[key] = passage =
                new FirstPassage(hazard, new HazardDiagram(all, hazard.Place, process), process, maxJointStates);
        }

        return passage.At(hours).Happened;
    }
}
