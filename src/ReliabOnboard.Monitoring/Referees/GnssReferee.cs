using ReliabOnboard.Monitoring.Findings;
using ReliabOnboard.Monitoring.Geometry;
using ReliabOnboard.Monitoring.Navigation;
using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Monitoring.Units;

namespace ReliabOnboard.Monitoring.Referees;

/// <summary>
/// A receiver's track must follow its own Doppler velocity, which a jump or a multipath walk-off leaves untouched.
/// </summary>
internal sealed class GnssReferee(Unit unit, NavigationFilter filter, FlightState flight) : Referee(unit)
{
    private const double MemoryS = 20;
    private const double ToleranceM = 5;

    // Timestamps taken on arrival jitter, which is distance at speed. The jitter is learnt, from this cautious start.
    private const double FirstJitterS = 0.1;
    private const double JitterMemoryS = 10;
    private const double JitterFactor = 4;
    private const double LeastSpeedMps = 3;

    private readonly DriftWatch _watch = new();
    private GnssReading _previous;
    private Vec3 _driftM;
    private double _jitterS = FirstJitterS;

    protected override Opinion Weigh(double intervalS, in Hearing hearing)
    {
        var (timeS, reading) = (Unit.Latest.TimeS, Unit.Latest.GnssReading);
        var expectedM = (reading.VelocityNedMps + _previous.VelocityNedMps) * (intervalS / 2);
        var slipM = _previous.Point.OffsetTo(reading.Point) - expectedM;
        slipM = slipM with { Z = double.IsNaN(slipM.Z + reading.AltitudeM) ? 0 : slipM.Z * UnitGroup.HeightWeight };
        var known = slipM.IsFinite && intervalS <= Unit.Timing.BreakS;
        _driftM = known ? _driftM * (1 - intervalS / MemoryS) + slipM : Vec3.Zero;
        _previous = reading;
        if (known && reading.GroundSpeedMps > LeastSpeedMps)
        {
            // Capped, so that a jump is not learnt as jitter.
            var slipS = Math.Min(slipM.Length / reading.GroundSpeedMps, 3 * FirstJitterS);
            _jitterS += (slipS - _jitterS) * Math.Min(1, intervalS / JitterMemoryS);
        }

        var innovation = filter.InnovateGnss(timeS, reading);
        var toleranceM = known ? ToleranceM + JitterFactor * _jitterS * reading.GroundSpeedMps : double.NaN;
        var misfit = new Misfit(
            innovation.North.IsKnown
                ? Math.Max(innovation.HorizontalSigmas, innovation.Down.Sigmas) / Misfit.LimitSigmas
                : double.NaN,
            _driftM.Length / toleranceM);

        // The aircraft holds its height by barometer, so a lone receiver answers only for the map.
        var onMapM = double.Hypot(_driftM.X, _driftM.Y);
        var finding = _watch.Judge(
            timeS, misfit with { Motion = onMapM / toleranceM }, onMapM, applies: flight.IsAirborne && hearing.IsAlone);
        return new Opinion(misfit, finding);
    }
}
