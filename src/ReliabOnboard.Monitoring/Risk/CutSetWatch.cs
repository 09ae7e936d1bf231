using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.State;
using ReliabOnboard.Reliability.Models;

namespace ReliabOnboard.Monitoring.Risk;

/// <summary>A cut set that is complete, or one working member short of it.</summary>
/// <param name="Lost">The monitored components in it that are lost.</param>
/// <param name="LastWorking">Null when the cut set is active.</param>
/// <param name="InvolvesLanes">A lane or the output filter is in it.</param>
internal sealed record CutSetState(
    string Hazard, IReadOnlyList<string> Members, IReadOnlyList<Component> Lost, string? LastWorking, bool InvolvesLanes)
{
    public bool IsActive => LastWorking is null;

    public bool IsSameAs(CutSetState other) => Hazard == other.Hazard && Members.SequenceEqual(other.Members);
}

/// <summary>Follows which cut sets are active or nearly so, going by what is known and not by what is suspected.</summary>
internal sealed class CutSetWatch
{
    // Far more than a flight model has; it bounds the work for an imported tree.
    private const int MostPerHazard = 100;

    public IReadOnlyList<CutSetState> Current { get; private set; } = [];

    /// <returns>The cut sets that have ceased to be active, then those that have become so.</returns>
    public CutSetEvent[] Update(double nowS, AircraftModel model)
    {
        var state = model.State([]);
        model.Live.Update(state, horizonHours: 0);
        var before = Current.Where(cutSet => cutSet.IsActive).ToList();
        Current =
        [
            .. model.Live.Hazards.SelectMany(
                hazard => hazard.ActiveCutSets(MostPerHazard).Concat(hazard.LostMargins(MostPerHazard))
                .Select(members => Describe(hazard.Hazard.Name, members, model, state))),
        ];

        var after = Current.Where(cutSet => cutSet.IsActive).ToList();
        return [.. Missing(before, after, active: false), .. Missing(after, before, active: true)];

        IEnumerable<CutSetEvent> Missing(List<CutSetState> these, List<CutSetState> from, bool active) => these
            .Where(cutSet => !from.Exists(cutSet.IsSameAs))
            .Select(cutSet => new CutSetEvent(nowS, cutSet.Hazard, cutSet.Members, active));
    }

    private static CutSetState Describe(string hazard, IReadOnlyList<int> members, AircraftModel model, int[] state) => new(
        hazard,
        model.NamesOf(members),
        [.. members.Where(member => state[member] == 0).Select(member => model.ComponentOf[member]).OfType<Component>()],
        model.NamesOf([.. members.Where(member => state[member] != 0)]).FirstOrDefault(),
        members.Any(member => model.ComponentOf[member]?.Id.IsPartOfMonitor == true));
}
