using ReliabOnboard.Monitoring.Computing;
using ReliabOnboard.Monitoring.Findings;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.State;
using ReliabOnboard.Monitoring.Units;
using ReliabOnboard.Monitoring.Voting;

namespace ReliabOnboard.Monitoring.Referees;

/// <summary>The stage that compares each unit with the reference that its kind names.</summary>
internal sealed class RefereePanel(Aircraft aircraft, VotePanel votes, ComputingSubsystem computing)
{
    private readonly PerComponent<Referee?> _referees = new();

    public PerComponent<Opinion> Opinions { get; } = new();

    public void Enrol(Unit unit) => (_referees[unit.Id], Opinions[unit.Id]) = (Appoint(unit), Opinion.None);

    public PerComponent<Opinion> Review(double nowS, StateVector last)
    {
        foreach (var group in aircraft.Groups)
        {
            var usable = last.CountUsable(group);
            foreach (var unit in group.Members)
            {
                if (_referees[unit.Id] is { } referee)
                {
                    var isAlone = usable == (last[unit].IsUsable ? 1 : 0);
                    Opinions[unit.Id] = referee.Review(nowS, new Hearing(isAlone, last, Opinions));
                }
            }
        }

        return Opinions;
    }

    private Referee? Appoint(Unit unit)
    {
        var (filter, gnss, flight) = (computing.Output.Filter, computing.Voted.Gnss, aircraft.Flight);
        return unit.Kind.Reference switch
        {
            Reference.OwnLane => new ImuReferee(unit, computing, flight),
            Reference.EarthsField => new MagReferee(unit, filter, flight),
            Reference.GnssHeight => new BaroReferee(unit, filter, gnss, votes, flight),
            Reference.OwnVelocity => new GnssReferee(unit, filter, votes[unit.Id.Kind]!, flight),
            Reference.GroundSpeedAndWind => new PitotReferee(unit, gnss, flight),
            _ => null,
        };
    }
}
