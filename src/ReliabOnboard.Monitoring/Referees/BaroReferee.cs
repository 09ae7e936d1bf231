using ReliabOnboard.Monitoring.Findings;
using ReliabOnboard.Monitoring.Geometry;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.Navigation;
using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Monitoring.Units;
using ReliabOnboard.Monitoring.Voting;

namespace ReliabOnboard.Monitoring.Referees;

/// <summary>A barometer's height must rise and fall with the GNSS height.</summary>
internal sealed class BaroReferee(Unit unit, NavigationFilter filter, Consensus gnss, VotePanel votes, FlightState flight)
    : Referee(unit)
{
    private const double MemoryS = 20;

    // GNSS height wanders by a few metres within the memory, and either may lag in a climb.
    private const double ToleranceM = 6;
    private const double LagS = 1.5;

    // Pressure altitude is off by a tenth of each climb on a hot or cold day.
    private const double AirDensityError = 0.12;

    // A receiver's height is about twice as bad as its position, and it flatters itself.
    private const double StatedErrors = 4;

    // One whose track strays from its own velocity by this share of its limit is wandering.
    private const double TrustedMisfit = 0.6;

    private const double ClimbMemoryS = 2;
    private const double FixStepM = 4;

    private readonly DriftWatch _watch = new();
    private readonly ClimbLimit _climbLimit = new(flight);
    private double _usualExcessM = double.NaN;
    private double _usualFixM;
    private double _recentFixM = double.NaN;
    private (double TimeS, double FixM, double HeightM) _lastFix;

    protected override Opinion Weigh(double intervalS, in Hearing hearing)
    {
        var timeS = Unit.Latest.TimeS;
        var (fixM, fixErrorM) = (gnss.Fix.AltitudeM, ErrorOfReceiversM(hearing));
        var heightM = Atmosphere.PressureAltitudeM(Unit.Level.X);
        var excessM = timeS - gnss.TimeS < OldestFixS && !FixStepped(fixM, heightM) && !double.IsNaN(fixErrorM)
            ? heightM - fixM
            : double.NaN;
        var weight = Math.Min(1, intervalS / MemoryS);
        (_usualExcessM, _usualFixM) = double.IsNaN(_usualExcessM)
            ? (excessM, fixM)
            : (_usualExcessM + weight * (excessM - _usualExcessM), _usualFixM + weight * (fixM - _usualFixM));

        var driftM = Math.Abs(excessM - _usualExcessM);
        var toleranceM = Math.Max(ToleranceM, fixErrorM) + AirDensityError * Math.Abs(fixM - _usualFixM)
            + LagS * ClimbMps(fixM, intervalS);
        var innovation = filter.InnovateBaro(timeS, Unit.Value.X - votes[Unit.Id.Kind]!.OffsetOf(Unit).X);
        var misfit = Misfit.Of(innovation.IsKnown ? innovation.Sigmas : double.NaN, driftM / toleranceM);
        var (unbrokenS, isBorneOut) = (intervalS <= Unit.Timing.BreakS ? intervalS : (double?)null, misfit.Motion < 1);
        var finding = _watch.Judge(timeS, misfit, driftM, applies: flight.IsAirborne && hearing.IsAlone)
            .Or(_climbLimit.Judge(timeS, unbrokenS, heightM, applies: hearing.IsAlone && !isBorneOut));

        // Both work in metres of height.
        var paPerM = Atmosphere.PressurePa(heightM) - Atmosphere.PressurePa(heightM + 1);
        return new Opinion(misfit, finding with { Amount = finding.Amount * paPerM });
    }

    // MAVLink carries no vertical speed.
    private double ClimbMps(double fixM, double intervalS)
    {
        var weight = Math.Min(0.5, intervalS / ClimbMemoryS);
        _recentFixM = double.IsNaN(_recentFixM) ? fixM : double.Lerp(_recentFixM, fixM, weight);
        var downMps = gnss.Fix.VelocityNedMps.Z;
        return Math.Abs(double.IsNaN(downMps) ? (fixM - _recentFixM) / ClimbMemoryS : downMps);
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

    // NaN where they are no reference: two that are parting, or one that wanders or reports interference.
    private double ErrorOfReceiversM(in Hearing hearing)
    {
        var (vote, last, errorM) = (votes[ComponentKind.Gnss]!, hearing.Last, 0.0);
        foreach (var receiver in vote.Group.Members)
        {
            if (last[receiver].IsUsable)
            {
                var isDoubted = vote.Doubts(receiver, last) || receiver.Latest.IsFlagged()
                    || hearing.Opinions[receiver.Id].Misfit.Motion > TrustedMisfit;
                errorM = Math.Max(errorM, isDoubted ? double.NaN : StatedErrors * receiver.StatedError);
            }
        }

        return errorM;
    }
}
