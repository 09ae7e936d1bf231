using ReliabOnboard.Monitoring.Computing;
using ReliabOnboard.Monitoring.Findings;
using ReliabOnboard.Monitoring.Units;

namespace ReliabOnboard.Monitoring.Referees;

/// <summary>A gyro or accelerometer is judged by how well the lane that runs on it predicts the other sensors.</summary>
internal sealed class ImuReferee(Unit unit, ComputingSubsystem computing, FlightState flight) : Referee(unit)
{
    private const double SuspectS = 3;

    // The lane cannot tell its gyro from its accelerometer, or either from heavy vibration.
    private const double LoneProbability = 0.3;

    private Persistence _doubt;

    protected override Opinion Weigh(double intervalS, in Hearing hearing)
    {
        var timeS = Unit.Latest.TimeS;
        var fit = computing.FitOfLaneOn(Unit);

        // One sensor that the filter refuses is that sensor's problem. Two kinds at once point to the IMU.
        _doubt.Note(timeS, flight.IsAirborne && hearing.IsAlone && fit?.SecondWorst > (_doubt.Holds ? 0.5 : 1));
        var finding = _doubt.HasHeld(timeS, SuspectS)
            ? Finding.Suspect(Symptom.Implausible, _doubt.SinceS, 0, LoneProbability)
            : Finding.Clear;
        return new Opinion(new Misfit(fit?.Worst ?? double.NaN, double.NaN), finding);
    }
}
