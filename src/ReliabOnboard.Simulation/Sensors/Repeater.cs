using ReliabOnboard.Simulation.Noise;

namespace ReliabOnboard.Simulation.Sensors;

/// <summary>
/// A healthy sensor that is polled before it has a new value gives the old one again, up to three times in all.
/// </summary>
internal sealed class Repeater<T>(Dice dice)
    where T : struct
{
    private const double RepeatChance = 0.08;
    private const int LongestRun = 3;

    private T _last;
    private int _run = LongestRun;

    public T Next(T fresh)
    {
        (_last, _run) = _run < LongestRun && dice.Chance(RepeatChance) ? (_last, _run + 1) : (fresh, 1);
        return _last;
    }
}
