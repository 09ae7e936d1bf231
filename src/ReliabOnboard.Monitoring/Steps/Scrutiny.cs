using ReliabOnboard.Monitoring.Checks;
using ReliabOnboard.Monitoring.Findings;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.State;
using ReliabOnboard.Monitoring.Units;
using ReliabOnboard.Monitoring.Voting;

namespace ReliabOnboard.Monitoring.Steps;

/// <summary>
/// Watches the kinds in which evidence is gathering, so that the sample that decides is judged at once. Asking costs far less
/// than a step of the monitor.
/// </summary>
internal sealed class Scrutiny(Aircraft aircraft, CheckPanel checks, VotePanel votes, PerComponent<Opinion> opinions)
{
    private readonly bool[] _isWatched = new bool[ComponentKinds.All.Count];

    /// <summary>Call after each step. Gives the next time at which a verdict may fall due with no sample.</summary>
    public double LookAhead(double nowS, StateVector vector)
    {
        var earliestS = double.PositiveInfinity;
        foreach (var group in aircraft.Groups)
        {
            var isGathering = votes[group.Id]?.IsGathering(vector) == true;
            foreach (var unit in group.Members)
            {
                if (!vector[unit].IsLost)
                {
                    var outlook = checks[unit].Outlook(nowS);
                    isGathering |= outlook.IsGathering || AwaitsReferee(unit, vector);
                    earliestS = Math.Min(earliestS, outlook.DueS);
                }
            }

            _isWatched[(int)group.Id] = isGathering;
        }

        return earliestS;
    }

    /// <summary>Whether the samples so far may change a verdict on a unit of this kind.</summary>
    public bool MayHaveDecided(double nowS, ComponentKind kind, StateVector last)
    {
        if (!_isWatched[(int)kind])
        {
            return false;
        }

        var mayHave = votes[kind]?.CatchUp(last) == true;
        foreach (var unit in aircraft[kind].Members)
        {
            mayHave |= !last[unit].IsLost && (AwaitsReferee(unit, last) || checks[unit].MayHaveFailed(nowS, last));
        }

        return mayHave;
    }

    // A lone unit's referee has the last word, and only a step hears it.
    private bool AwaitsReferee(Unit unit, StateVector last) =>
        opinions[unit.Id].Misfit.Motion > 1 && last.CountUsable(aircraft[unit.Id.Kind]) == 1;
}
