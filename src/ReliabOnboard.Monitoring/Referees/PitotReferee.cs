using ReliabOnboard.Monitoring.Findings;
using ReliabOnboard.Monitoring.Units;
using ReliabOnboard.Monitoring.Voting;

namespace ReliabOnboard.Monitoring.Referees;

/// <summary>Airspeed must match the ground velocity less some wind that this pitot's own past allows.</summary>
internal sealed class PitotReferee(Unit unit, Consensus gnss, FlightState flight) : Referee(unit)
{
    // Gusts, sideslip and the pitot's own scale error. They last for seconds, so ten readings a second count as one.
    private const double LeastGustMps = 2;
    private const double ScaleError = 0.06;
    private const double GustLastsS = 2;
    private const double GustMemoryS = 30;

    // An error that grows slowly, as in a VTOL's transition with a blocked pitot, must not all pass for gusts.
    private const double MostGustMps = 4;

    private const double LimitSigmas = 3;
    private const double BlockedS = 3;

    // A gust that hides part of a fault for a moment does not end the mismatch.
    private const double ClearMisfit = 0.8;

    // Below this the aircraft hovers or rolls, and the pitot does not face the flow.
    private const double WingBorneMps = 9;

    private readonly PossibleWinds _winds = new();
    private double _gustVariance;
    private double _expectedMps;
    private Persistence _mismatch;

    protected override Opinion Weigh(double intervalS, in Hearing hearing)
    {
        var (timeS, readMps, velocity) = (Unit.Latest.TimeS, Unit.Level.X, gnss.Fix.VelocityNedMps);
        var misfit = double.NaN;
        if (flight.IsAirborne && timeS - gnss.TimeS < OldestFixS && Math.Max(gnss.Fix.GroundSpeedMps, readMps) > WingBorneMps)
        {
            var variance = Math.Clamp(_gustVariance, LeastGustMps * LeastGustMps, MostGustMps * MostGustMps)
                + Math.Pow(ScaleError * _expectedMps, 2);
            var groundMps = double.IsNaN(velocity.Z) ? velocity with { Z = 0 } : velocity;
            (_expectedMps, var sigmas) = _winds.Fit(groundMps, readMps, variance);
            misfit = _expectedMps > WingBorneMps ? sigmas / LimitSigmas : double.NaN;
        }

        // Nothing is learnt or forgotten during a mismatch, or waiting would cure a blocked pitot.
        _mismatch.Note(timeS, misfit > (_mismatch.Holds ? ClearMisfit : 1));
        var errorMps = Math.Abs(readMps - _expectedMps);
        if (!_mismatch.Holds)
        {
            var stepS = misfit <= 1 && !hearing.Last[Unit].IsLost ? Math.Min(intervalS, GustLastsS) : 0;
            _winds.Learn(intervalS, stepS / GustLastsS);
            _gustVariance += (errorMps * errorMps - _gustVariance) * stepS / GustMemoryS;
        }

        var finding = hearing.IsAlone && _mismatch.HasHeld(timeS, BlockedS)
            ? Finding.Fault(Symptom.PitotBlocked, _mismatch.SinceS, errorMps)
            : Finding.Clear;
        return new Opinion(new Misfit(double.NaN, misfit), finding);
    }
}
