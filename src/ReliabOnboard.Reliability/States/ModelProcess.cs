using System.Numerics;
using ReliabOnboard.InputFiles;
using ReliabOnboard.Reliability.Models;

namespace ReliabOnboard.Reliability.States;

/// <summary>A model as independent Markov processes, one for each group of coupled variables.</summary>
internal sealed class ModelProcess
{
    // Of all groups together.
    private const int MaxStates = 4 * StateGraph.MaxStates;

    /// <summary>Explores every group from a state vector.</summary>
    public ModelProcess(Model model, int[] start, Work work)
    {
        (Model, Work, Groups) = (model, work, Group.Split(model));
        var states = 0;
        Processes = Array.ConvertAll(Groups, group =>
        {
            var graph = new StateGraph(model, group, [start], work);
            return (states += graph.Count) <= MaxStates ? new GroupProcess(model, graph, work) : throw new InputException(
                model.Variables[group.Variables[0]].Place, $"the groups together pass the limit of {MaxStates:N0} states");
        });
        GroupOf = new int[start.Length];
        for (var group = 0; group < Groups.Length; group++)
        {
            foreach (var variable in Groups[group].Variables)
            {
                GroupOf[variable] = group;
            }
        }
    }

    private ModelProcess(ModelProcess other, GroupProcess[] processes) =>
        (Model, Work, Groups, GroupOf, Processes) = (other.Model, other.Work, other.Groups, other.GroupOf, processes);

    public Model Model { get; }

    public Work Work { get; }

    public Group[] Groups { get; }

    /// <summary>For each variable.</summary>
    public int[] GroupOf { get; }

    /// <summary>For each group.</summary>
    public GroupProcess[] Processes { get; }

    /// <summary>The reachable states of the whole model.</summary>
    public BigInteger CountStates() => Processes.Aggregate(BigInteger.One, (product, process) => product * process.Graph.Count);

    public (int Low, int High) RangeOf(int variable) => Processes[GroupOf[variable]].Graph.RangeOf(variable);

    public void RefuseChangesWithTime(string what)
    {
        if (Array.Find(Processes, process => process.ChangesWithTime) is { } timed)
        {
            throw new InputException(
                Model.Variables[timed.Graph.Variables[0]].Place,
                $"this changes with time, as phases, wear-out and periodic tests do, and {what} needs constant rates");
        }
    }

    /// <summary>A copy in which one group has another graph. The other groups' processes are shared.</summary>
    public ModelProcess With(int group, StateGraph graph)
    {
        GroupProcess[] processes = [.. Processes];
        processes[group] = new GroupProcess(Model, graph, Work);
        return new ModelProcess(this, processes);
    }

    /// <summary>The probability that all these components are failed at that time.</summary>
    public double AllFailed(IEnumerable<int> components, double hours) => components
        .GroupBy(component => GroupOf[component])
        .Aggregate(1.0, (product, members) => product * Processes[members.Key].AllFailed(MaskOf(members), hours));

    /// <summary>Components of one group as bits, by their positions in it.</summary>
    private BigInteger MaskOf(IEnumerable<int> components) => components.Aggregate(
        BigInteger.Zero,
        (mask, component) => mask | (BigInteger.One << Array.BinarySearch(Groups[GroupOf[component]].Variables, component)));
}
