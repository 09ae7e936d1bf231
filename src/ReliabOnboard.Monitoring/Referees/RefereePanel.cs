using ReliabOnboard.Monitoring.Computing;
using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Monitoring.Sensors;

namespace ReliabOnboard.Monitoring.Referees;

/// <summary>Gives each sensor its referee as it appears.</summary>
internal sealed class RefereePanel(Aircraft aircraft, ComputingSubsystem computing)
{
    private readonly Referee?[] _refereeOf = new Referee?[ComponentId.SlotCount];

    public void Review(double nowS)
    {
        foreach (var group in aircraft.Groups)
        {
            foreach (var unit in group.Members)
            {
                (_refereeOf[unit.Id.Slot] ??= Appoint(unit))?.Review(nowS);
            }
        }
    }

    private Referee? Appoint(Source unit)
    {
        var (filter, gnss, flight) = (computing.Output.Filter, computing.Voted.Gnss, aircraft.Flight);
        return unit.Id.Kind switch
        {
            ComponentKind.Gyro or ComponentKind.Accel => new ImuReferee(unit, computing, flight),
            ComponentKind.Mag => new MagReferee(unit, filter, flight),
            ComponentKind.Baro => new BaroReferee(unit, filter, gnss, aircraft[ComponentKind.Gnss], flight),
            ComponentKind.Gnss => new GnssReferee(unit, filter, flight),
            ComponentKind.Airspeed => new PitotReferee(unit, gnss, flight),
            _ => null,
        };
    }
}
