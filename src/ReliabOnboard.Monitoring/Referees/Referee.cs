using ReliabOnboard.Monitoring.Sensors;

namespace ReliabOnboard.Monitoring.Referees;

/// <summary>Compares one unit with other kinds of sensor: to break a tie, and to check a unit that has no peer.</summary>
internal abstract class Referee(Source unit)
{
    // Innovations closer together than this say the same thing twice.
    private const double ShortestIntervalS = 0.09;

    private double _lastS = double.NegativeInfinity;

    protected Source Unit => unit;

    /// <summary>No other usable unit could outvote it or tie with it.</summary>
    protected bool IsAlone => unit.Group.UsableCount == (unit.IsUsable ? 1 : 0);

    public void Review(double nowS)
    {
        var intervalS = unit.History.LastS - _lastS;
        if (intervalS >= ShortestIntervalS)
        {
            _lastS = unit.History.LastS;
            Weigh(intervalS);
        }
        else if (nowS - _lastS > unit.Timing.BreakS)
        {
            unit.Misfit = Misfit.Unknown;
        }
    }

    /// <param name="intervalS">Since the sample that was weighed before; infinite for the first.</param>
    protected abstract void Weigh(double intervalS);
}
