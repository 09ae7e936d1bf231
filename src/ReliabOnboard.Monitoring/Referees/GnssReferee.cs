using ReliabOnboard.Monitoring.Geometry;
using ReliabOnboard.Monitoring.Navigation;
using ReliabOnboard.Monitoring.Samples;
using ReliabOnboard.Monitoring.Sensors;

namespace ReliabOnboard.Monitoring.Referees;

/// <summary>A receiver's track must follow its own Doppler velocity, which a jump or a multipath walk-off leaves untouched.</summary>
internal sealed class GnssReferee(Source unit, NavigationFilter filter, FlightState flight) : Referee(unit)
{
    private const double MemoryS = 20;
    private const double ToleranceM = 5;

    // Timestamps taken on arrival jitter by this much, which is distance at speed.
    private const double JitterS = 0.3;

    private readonly DriftWatch _watch = new();
    private GnssReading _previous;
    private Vec3 _driftM;

    protected override void Weigh(double intervalS)
    {
        var (timeS, reading) = (Unit.Latest.TimeS, Unit.Latest.GnssReading);
        var expectedM = (reading.VelocityNedMps + _previous.VelocityNedMps) * (intervalS / 2);
        var slipM = (_previous.Point.OffsetTo(reading.Point) - expectedM) with { Z = 0 };
        var known = slipM.IsFinite && intervalS <= Unit.Timing.BreakS;
        _driftM = known ? _driftM * (1 - intervalS / MemoryS) + slipM : Vec3.Zero;
        _previous = reading;

        var innovation = filter.InnovateGnss(timeS, reading);
        Unit.Misfit = new Misfit(
            innovation.North.IsKnown ? Math.Max(innovation.HorizontalSigmas, innovation.Down.Sigmas) / Misfit.LimitSigmas : double.NaN,
            known ? _driftM.Length / (ToleranceM + JitterS * reading.GroundSpeedMps) : double.NaN);
        Unit.RefereeFinding = _watch.Judge(timeS, Unit.Misfit, _driftM.Length, applies: flight.IsAirborne && IsAlone);
    }
}
