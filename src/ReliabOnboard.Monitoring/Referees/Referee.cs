using ReliabOnboard.Monitoring.Findings;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.State;
using ReliabOnboard.Monitoring.Units;

namespace ReliabOnboard.Monitoring.Referees;

/// <summary>What a referee may ask of the other units while it weighs one.</summary>
/// <param name="IsAlone">No other usable unit could outvote this one or tie with it.</param>
/// <param name="Opinions">The newest of each referee.</param>
internal readonly record struct Hearing(bool IsAlone, StateVector Last, PerComponent<Opinion> Opinions);

/// <summary>Compares one unit with other kinds of sensor: to break a tie, and to check a unit that has no peer.</summary>
internal abstract class Referee(Unit unit)
{
    /// <summary>A receiver at 1 Hz is still a reference between its fixes.</summary>
    protected const double OldestFixS = 1.5;

    // Innovations closer together than this say the same thing twice.
    private const double ShortestIntervalS = 0.09;

    private double _lastS = double.NegativeInfinity;

    protected Unit Unit => unit;

    public Opinion Review(double nowS, in Hearing hearing)
    {
        var intervalS = unit.History.LastS - _lastS;
        if (intervalS >= ShortestIntervalS)
        {
            _lastS = unit.History.LastS;
            return Weigh(intervalS, hearing);
        }

        var standing = hearing.Opinions[unit.Id];
        return nowS - _lastS > unit.Timing.BreakS ? standing with { Misfit = Misfit.Unknown } : standing;
    }

    /// <param name="intervalS">Since the sample that was weighed before; infinite for the first.</param>
    protected abstract Opinion Weigh(double intervalS, in Hearing hearing);
}
