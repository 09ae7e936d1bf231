using ReliabOnboard.Monitoring.Findings;
using ReliabOnboard.Monitoring.Units;
using ReliabOnboard.Monitoring.Voting;

namespace ReliabOnboard.Monitoring.Referees;

/// <summary>
/// Airspeed must match the ground velocity less the wind. A two-state Kalman filter learns the wind from this pitot,
/// too slowly to explain a blockage away.
/// </summary>
internal sealed class PitotReferee(Unit unit, Consensus gnss, FlightState flight) : Referee(unit)
{
    private const double UnknownWindMps = 6;
    private const double WindWalkMpsPerRootS = 0.2;

    // Gusts, sideslip and the pitot's own scale error. They last for seconds, so ten readings a second count as one.
    private const double GustMps = 2;
    private const double ScaleError = 0.06;
    private const double GustLastsS = 1;

    private const double LimitSigmas = 3;
    private const double BlockedS = 3;

    // Below this the aircraft hovers or rolls, and the pitot does not face the flow.
    private const double WingBorneMps = 9;

    private const double OldestFixS = 1.5;

    private (double North, double East) _windMps;
    private (double North, double East, double Both) _variance =
        (UnknownWindMps * UnknownWindMps, UnknownWindMps * UnknownWindMps, 0);
    private Persistence _mismatch;

    protected override Opinion Weigh(double intervalS, in Hearing hearing)
    {
        var (timeS, velocity) = (Unit.Latest.TimeS, gnss.Fix.VelocityNedMps);
        var (north, east) = (velocity.X - _windMps.North, velocity.Y - _windMps.East);
        var expectedMps = Math.Sqrt(north * north + east * east + (double.IsNaN(velocity.Z) ? 0 : velocity.Z * velocity.Z));
        var (misfit, errorMps) = (double.NaN, Unit.Level.X - expectedMps);
        var stepS = Math.Min(intervalS, GustLastsS);
        if (flight.IsAirborne && timeS - gnss.TimeS < OldestFixS && expectedMps > WingBorneMps)
        {
            var slope = (North: -north / expectedMps, East: -east / expectedMps);
            var spread = (
                North: _variance.North * slope.North + _variance.Both * slope.East,
                East: _variance.Both * slope.North + _variance.East * slope.East);
            var windVariance = slope.North * spread.North + slope.East * spread.East;
            var noise = GustMps * GustMps + ScaleError * ScaleError * expectedMps * expectedMps;
            misfit = Math.Abs(errorMps) / Math.Sqrt(windVariance + noise) / LimitSigmas;
            if (misfit < 1 && !hearing.Last[Unit].IsLost)
            {
                Learn(spread, windVariance + noise * GustLastsS / stepS, errorMps);
            }
        }

        // The wind's uncertainty stands still during a mismatch, or waiting would cure a blocked pitot.
        var walk = _mismatch.Holds ? 0 : WindWalkMpsPerRootS * WindWalkMpsPerRootS * stepS;
        var most = UnknownWindMps * UnknownWindMps;
        _variance = (Math.Min(most, _variance.North + walk), Math.Min(most, _variance.East + walk), _variance.Both);

        _mismatch.Note(timeS, misfit > 1);
        var finding = hearing.IsAlone && _mismatch.HasHeld(timeS, BlockedS)
            ? Finding.Fault(Symptom.PitotBlocked, _mismatch.SinceS, Math.Abs(errorMps))
            : Finding.Clear;
        return new Opinion(new Misfit(double.NaN, misfit), finding);
    }

    private void Learn((double North, double East) spread, double innovationVariance, double errorMps)
    {
        var gain = (North: spread.North / innovationVariance, East: spread.East / innovationVariance);
        _windMps = (_windMps.North + gain.North * errorMps, _windMps.East + gain.East * errorMps);
        _variance = (
            _variance.North - gain.North * spread.North, _variance.East - gain.East * spread.East,
            _variance.Both - gain.North * spread.East);
    }
}
