using ReliabOnboard.Monitoring.Findings;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.State;
using ReliabOnboard.Monitoring.Units;

namespace ReliabOnboard.Monitoring.Voting;

/// <summary>The stage that compares each unit with its peers: one vote for each kind that has a profile.</summary>
/// <param name="toleranceFactors">Widen (above 1) or narrow the disagreement allowed between units of a kind.</param>
internal sealed class VotePanel(Aircraft aircraft, IReadOnlyDictionary<ComponentKind, double> toleranceFactors)
{
    private readonly PerComponent<Finding> _findings = new();
    private readonly Vote?[] _votes =
        [.. ComponentKinds.All.Select(kind => Appoint(aircraft, kind, toleranceFactors.GetValueOrDefault(kind, 1)))];

    /// <summary>Null for kinds whose units do not measure the same thing.</summary>
    public Vote? this[ComponentKind kind] => _votes[(int)kind];

    public void Enrol(Unit unit) => this[unit.Id.Kind]?.Enrol(unit);

    /// <param name="opinions">They break the tie where only two units vote.</param>
    public PerComponent<Finding> Hold(double nowS, PerComponent<Opinion> opinions, StateVector last)
    {
        foreach (var group in aircraft.Groups)
        {
            if (this[group.Id] is { } vote)
            {
                vote.Hold(nowS, opinions, last);
                foreach (var unit in group.Members)
                {
                    _findings[unit.Id] = vote[unit];
                }
            }
        }

        return _findings;
    }

    private static Vote? Appoint(Aircraft aircraft, ComponentKind kind, double toleranceFactor) =>
        kind.Description.Profile is { } usual
            ? new Vote(aircraft[kind], usual with { Tolerance = usual.Tolerance * toleranceFactor }, aircraft.Flight)
            : null;
}
