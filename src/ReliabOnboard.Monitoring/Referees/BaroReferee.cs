using ReliabOnboard.Monitoring.Findings;
using ReliabOnboard.Monitoring.Geometry;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.Navigation;
using ReliabOnboard.Monitoring.Units;
using ReliabOnboard.Monitoring.Voting;

namespace ReliabOnboard.Monitoring.Referees;

/// <summary>A barometer's height must rise and fall with the GNSS height.</summary>
internal sealed class BaroReferee(Unit unit, NavigationFilter filter, Consensus gnss, VotePanel votes, FlightState flight)
    : Referee(unit)
{
    private const double MemoryS = 20;

    // GNSS height wanders by a few metres within the memory, and lags in a climb.
    private const double ToleranceM = 6;
    private const double LagS = 0.5;

    // Pressure altitude is off by a tenth of each climb on a hot or cold day.
    private const double AirDensityError = 0.12;

    private const double OldestFixS = 1.5;
    private const double FixStepM = 4;

    private readonly DriftWatch _watch = new();
    private double _usualExcessM = double.NaN;
    private double _usualFixM;
    private (double TimeS, double FixM, double HeightM) _lastFix;

    protected override Opinion Weigh(double intervalS, in Hearing hearing)
    {
        var timeS = Unit.Latest.TimeS;
        var (fixM, climbMps) = (gnss.Fix.AltitudeM, Math.Abs(gnss.Fix.VelocityNedMps.Z));
        var heightM = Atmosphere.PressureAltitudeM(Unit.Level.X);
        var excessM = timeS - gnss.TimeS < OldestFixS && !FixStepped(fixM, heightM) && ReceiversAreTrusted(hearing)
            ? heightM - fixM
            : double.NaN;
        var weight = Math.Min(1, intervalS / MemoryS);
        (_usualExcessM, _usualFixM) = double.IsNaN(_usualExcessM)
            ? (excessM, fixM)
            : (_usualExcessM + weight * (excessM - _usualExcessM), _usualFixM + weight * (fixM - _usualFixM));

        var driftM = Math.Abs(excessM - _usualExcessM);
        var toleranceM = ToleranceM + AirDensityError * Math.Abs(fixM - _usualFixM)
            + (double.IsNaN(climbMps) ? 0 : LagS * climbMps);
        var innovation = filter.InnovateBaro(timeS, Unit.Value.X - votes[Unit.Id.Kind]!.OffsetOf(Unit).X);
        var misfit = new Misfit(innovation.IsKnown ? innovation.Sigmas / Misfit.LimitSigmas : double.NaN, driftM / toleranceM);
        return new Opinion(misfit, _watch.Judge(timeS, misfit, driftM, applies: flight.IsAirborne && hearing.IsAlone));
    }

    // A receiver's height steps when its solution changes. The comparison then starts afresh.
    private bool FixStepped(double fixM, double heightM)
    {
        if (gnss.TimeS == _lastFix.TimeS)
        {
            return false;
        }

        var stepped = Math.Abs(fixM - _lastFix.FixM) - Math.Abs(heightM - _lastFix.HeightM) > FixStepM;
        _lastFix = (gnss.TimeS, fixM, heightM);
        return stepped;
    }

    // The mean of two receivers that are parting, or a receiver that has just jumped, is no reference.
    private bool ReceiversAreTrusted(in Hearing hearing)
    {
        var (vote, last) = (votes[ComponentKind.Gnss]!, hearing.Last);
        foreach (var receiver in vote.Group.Members)
        {
            if (last[receiver].IsUsable && (vote.Doubts(receiver, last) || hearing.Opinions[receiver.Id].Misfit.Motion > 1))
            {
                return false;
            }
        }

        return true;
    }
}
