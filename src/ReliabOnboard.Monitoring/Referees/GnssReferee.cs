using ReliabOnboard.Monitoring.Findings;
using ReliabOnboard.Monitoring.Geometry;
using ReliabOnboard.Monitoring.Navigation;
using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Monitoring.Units;
using ReliabOnboard.Monitoring.Voting;

namespace ReliabOnboard.Monitoring.Referees;

/// <summary>
/// A receiver's track must follow its own Doppler velocity, which a jump or a multipath walk-off leaves untouched.
/// </summary>
internal sealed class GnssReferee(Unit unit, NavigationFilter filter, Vote vote, FlightState flight) : Referee(unit)
{
    private const double ToleranceM = 5;

    // A receiver that has said that its fix is poor may move by this many times the error as the fix changes.
    private const double StatedErrors = 3;

    // An error in velocity keeps its sign for about this long.
    private const double SpeedErrorLastsS = 5;

    // Timestamps taken on arrival jitter, which is distance at speed. The jitter is learnt, from this cautious start.
    private const double FirstJitterS = 0.1;
    private const double JitterMemoryS = 10;
    private const double JitterFactor = 4;
    private const double LeastSpeedMps = 3;

    // Time enough for the vote to see a jump.
    private const double VouchedS = 2;

    private readonly DriftWatch _watch = new();
    private readonly TrackDrift _drift = new();
    private GnssReading _previous;
    private double _jitterS = FirstJitterS;
    private Persistence _vouchedFor;

    // What excused a stray fades no faster than the stray does.
    private double _excuseM;

    protected override Opinion Weigh(double intervalS, in Hearing hearing)
    {
        var (timeS, reading) = (Unit.Latest.TimeS, Unit.Latest.GnssReading);
        var toleranceM = Follow(reading, intervalS);

        // A stray that left it in agreement with its peers is over, and must not count against it in a later tie.
        var isVouchedFor = !hearing.IsAlone && hearing.Last[Unit].IsUsable && !vote.Doubts(Unit, hearing.Last);
        _vouchedFor.Note(timeS, isVouchedFor && _drift.ValueM.Length >= toleranceM);
        if (_vouchedFor.HasHeld(timeS, VouchedS))
        {
            _drift.LimitTo(toleranceM);
        }

        var innovation = filter.InnovateGnss(timeS, reading);
        var sigmas = innovation.North.IsKnown ? Math.Max(innovation.HorizontalSigmas, innovation.Down.Sigmas) : double.NaN;
        var misfit = Misfit.Of(sigmas, _drift.ValueM.Length / toleranceM);

        // The aircraft holds its height by barometer, so a lone receiver answers only for the map. No peer shares the delays of
        // its link or shows that the stray is real, so it gets the benefit of more doubt.
        var onMapM = double.Hypot(_drift.ValueM.X, _drift.ValueM.Y);
        var byBurstsM = JitterFactor * Unit.Timing.JitterS * reading.GroundSpeedMps;
        _excuseM = double.MaxNumber(toleranceM + _drift.ByLagM + byBurstsM, _excuseM * Math.Exp(-intervalS / TrackDrift.MemoryS));
        var alone = misfit with { Motion = double.IsNaN(toleranceM) ? double.NaN : onMapM / _excuseM };
        return new Opinion(misfit, _watch.Judge(timeS, alone, onMapM, applies: flight.IsAirborne && hearing.IsAlone));
    }

    /// <returns>How far a healthy receiver may have strayed; NaN where the readings cannot tell.</returns>
    private double Follow(in GnssReading reading, double intervalS)
    {
        var (velocity, before) = (reading.VelocityNedMps, _previous.VelocityNedMps);
        var slipM = _previous.Point.OffsetTo(reading.Point) - (velocity + before) * (intervalS / 2);
        slipM = slipM with { Z = double.IsNaN(slipM.Z + reading.AltitudeM) ? 0 : slipM.Z * UnitGroup.HeightWeight };
        _previous = reading;

        // What it did on the ground, as its fix settled, says nothing of the flight.
        if (!slipM.IsFinite || intervalS > Unit.Timing.BreakS || !flight.IsAirborne)
        {
            _drift.Forget();
            return double.NaN;
        }

        if (reading.GroundSpeedMps > LeastSpeedMps)
        {
            // Capped, so that a jump is not learnt as jitter.
            var slipS = Math.Min(slipM.Length / reading.GroundSpeedMps, 3 * Math.Max(FirstJitterS, Unit.Timing.JitterS));
            _jitterS += (slipS - _jitterS) * Math.Min(1, intervalS / JitterMemoryS);
        }

        var statedM = double.MaxNumber(StatedErrors * Unit.StatedError, SpeedErrorLastsS * reading.SpeedAccuracyMps);
        var toleranceM = Math.Max(ToleranceM, statedM) + JitterFactor * _jitterS * reading.GroundSpeedMps;
        _drift.Add(intervalS, slipM, (velocity - before) with { Z = 0 }, toleranceM);
        return toleranceM;
    }
}
