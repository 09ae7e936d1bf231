using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.Samples;

namespace ReliabOnboard.Reports.Flights;

/// <param name="Turns">Positive to the right.</param>
internal sealed record Spin(double TimeS, double Turns);

/// <summary>Finds whole turns about the vertical that the autopilot did not ask for. In a pirouette the target turns too.</summary>
internal sealed class Spins
{
    // Faster than a wing circles.
    private const double LeastRadPerS = 0.5;
    private const double LeastTurns = 2;
    private const double OffTargetRad = Math.PI / 2;
    private const double TargetFreshS = 0.5;

    // An estimate comes in steps, so a turn has not ended with one slow sample.
    private const double PauseS = 0.5;

    private (double TimeS, double YawRad) _last = (double.NaN, double.NaN);
    private (double TimeS, double YawRad) _target = (double.NaN, double.NaN);
    private (double SinceS, double UntilS, double Rad, bool IsOffTarget) _turn;

    /// <summary>The one with the most turns.</summary>
    public Spin? Longest { get; private set; }

    public void Hear(in Sample sample, bool isAirborne)
    {
        if (sample.Source.Kind == ComponentKind.Target)
        {
            _target = (sample.TimeS, sample[2]);
        }
        else if (sample.Source.Kind == ComponentKind.Attitude && isAirborne)
        {
            HearHeading(sample.TimeS, sample[2]);
        }
    }

    private void HearHeading(double timeS, double yawRad)
    {
        var (sinceS, stepRad) = (_last.TimeS, Math.IEEERemainder(yawRad - _last.YawRad, Math.Tau));
        _last = (timeS, yawRad);
        if (!(Math.Abs(stepRad) > LeastRadPerS * (timeS - sinceS)))
        {
            return;
        }

        var goesOn = stepRad * _turn.Rad > 0 && sinceS - _turn.UntilS < PauseS;
        var isOffTarget = timeS - _target.TimeS < TargetFreshS
            && Math.Abs(Math.IEEERemainder(yawRad - _target.YawRad, Math.Tau)) > OffTargetRad;
        _turn = goesOn
            ? (_turn.SinceS, timeS, _turn.Rad + stepRad, _turn.IsOffTarget || isOffTarget)
            : (sinceS, timeS, stepRad, isOffTarget);
        var turns = _turn.Rad / Math.Tau;
        if (_turn.IsOffTarget && Math.Abs(turns) >= Math.Abs(Longest?.Turns ?? LeastTurns))
        {
            Longest = new(_turn.SinceS, turns);
        }
    }
}
