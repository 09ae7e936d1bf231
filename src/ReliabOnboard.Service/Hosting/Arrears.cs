namespace ReliabOnboard.Service.Hosting;

/// <summary>
/// How far the autopilot's time has fallen behind this computer's. On an aircraft that is next to nothing. A simulator on a
/// busy computer falls ever further behind, and by our time its sound receivers would then lag their own velocities.
/// </summary>
internal sealed class Arrears
{
    // The least delay within this time is that of the link, whatever bursts and stalls it has.
    private const double LookS = 0.25;

    // A link's delay varies by this much.
    private const double JitterS = 0.15;

    // Arrears are taken on, and made up, within this time, at no more than this share of the time that passes.
    private const double EaseS = 0.5;
    private const double MostShare = 0.5;

    private double _uptimeS;
    private double _leastLagS = double.PositiveInfinity;
    private (double FromS, double LagS) _look = (double.NegativeInfinity, double.PositiveInfinity);
    private (double FromS, double StartS, double EndS) _easing;

    public double At(double elapsedS) =>
        double.Lerp(_easing.StartS, _easing.EndS, Math.Min(1, (elapsedS - _easing.FromS) / EaseS));

    /// <param name="uptimeS">By the autopilot's clock. While that stands still, as on a dead link, ours keeps its pace.</param>
    public void Note(double elapsedS, double uptimeS)
    {
        var lagS = elapsedS - uptimeS;
        if (uptimeS < _uptimeS)
        {
            // It has rebooted, so what was lost until then stays lost.
            (_leastLagS, _look) = (lagS - At(elapsedS), (elapsedS, lagS));
        }
        else if (uptimeS > _uptimeS)
        {
            if (elapsedS - _look.FromS > LookS)
            {
                EaseTo(elapsedS, double.MaxNumber(0, _look.LagS - _leastLagS - JitterS));
                _look = (elapsedS, lagS);
            }

            (_leastLagS, _look.LagS) = (Math.Min(_leastLagS, lagS), Math.Min(_look.LagS, lagS));
        }

        _uptimeS = uptimeS;
    }

    private void EaseTo(double elapsedS, double wantedS)
    {
        var startS = At(elapsedS);
        _easing = (elapsedS, startS, Math.Clamp(wantedS, startS - MostShare * EaseS, startS + MostShare * EaseS));
    }
}
