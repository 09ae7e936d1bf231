using MathNet.Numerics.Distributions;

namespace ReliabOnboard.Monitoring.Risk;

/// <summary>The chance that a battery runs empty in a given time, from how fast its reported charge has been falling.</summary>
internal sealed class BatteryReserve
{
    // The spread of the log of the true endurance about our estimate: gauges, wind and payload each miss by a tenth or two.
    private const double EnduranceSpread = 0.3;

    private const double MemoryS = 60;

    // Gauges step in whole percent, and those that go by voltage drop at take-off.
    private const double LeastWatchedS = 20;

    private double _lastS = double.NaN;
    private double _remaining;
    private double _watchedS;
    private double _used;

    public void Note(double timeS, double remaining, bool cruising)
    {
        if (!cruising || !(remaining is >= 0 and <= 1))
        {
            (_lastS, _watchedS, _used) = (double.NaN, 0, 0);
        }
        else if (timeS != _lastS)
        {
            if (!double.IsNaN(_lastS))
            {
                var kept = Math.Exp((_lastS - timeS) / MemoryS);
                (_watchedS, _used) = (_watchedS * kept + timeS - _lastS, _used * kept + _remaining - remaining);
            }

            (_lastS, _remaining) = (timeS, remaining);
        }
    }

    public double ChanceOfRunningOut(double neededS) =>
        _watchedS < LeastWatchedS || _used <= 0
            ? 0
            : Normal.CDF(Math.Log(_remaining * _watchedS / _used), EnduranceSpread, Math.Log(neededS));
}
