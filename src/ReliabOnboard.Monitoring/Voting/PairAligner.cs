using ReliabOnboard.Monitoring.Geometry;
using ReliabOnboard.Monitoring.Units;

namespace ReliabOnboard.Monitoring.Voting;

/// <summary>
/// Cuts two streams into epochs. The faster unit is interpolated at the slower one's times, where that errs least.
/// </summary>
internal sealed class PairAligner(Unit first, Unit second)
{
    // Under a tenth, so that jitter does not make two samples of a 10 Hz unit one epoch, nor three of a 25 Hz one.
    private const double ShortestEpochS = 0.075;

    private double _comparedToS = double.NegativeInfinity;
    private double _epochStartS;
    private int _run;
    private int _count;
    private Track _first;
    private Track _second;
    private Vec3 _squaredSteps;

    public bool TryNext(out Epoch epoch)
    {
        var secondLeads = second.Timing.PeriodS > 1.3 * first.Timing.PeriodS;
        var (slow, fast) = secondLeads ? (second, first) : (first, second);
        var number = slow.History.End;
        while (number > slow.History.Start && slow.History[number - 1].TimeS > _comparedToS)
        {
            number--;
        }

        for (; number < slow.History.End && slow.History[number].TimeS <= fast.History.LastS; number++)
        {
            var (timeS, value) = slow.History[number];
            var matched = fast.History.TryValueAt(timeS, fast.Timing.BreakS, out var other);
            if (!matched || timeS - _comparedToS > slow.Timing.BreakS)
            {
                _run = 0;
            }

            _comparedToS = timeS;
            if (matched && Add(timeS, secondLeads ? other : value, secondLeads ? value : other))
            {
                epoch = Close(timeS);
                return true;
            }
        }

        epoch = default;
        return false;
    }

    private bool Add(double timeS, Vec3 firstValue, Vec3 secondValue)
    {
        if (_run++ == 0)
        {
            (_first, _second) = (new Track { Last = firstValue }, new Track { Last = secondValue });
            (_epochStartS, _count, _squaredSteps) = (timeS, 0, Vec3.Zero);
            return false;
        }

        var step = _first.Add(firstValue, hasStep: _run > 2) - _second.Add(secondValue, hasStep: _run > 2);
        _squaredSteps += new Vec3(step.X * step.X, step.Y * step.Y, step.Z * step.Z);
        _count++;
        return timeS - _epochStartS >= ShortestEpochS;
    }

    private Epoch Close(double timeS)
    {
        // For white noise of variance v, first differences have variance 2v and second differences 6v.
        var epoch = new Epoch(
            timeS, timeS - _epochStartS, _count, _first.Sum / _count, _second.Sum / _count,
            _squaredSteps / (2.0 * _count * _count),
            Math.Sqrt(_first.SquaredBends / (6 * _count)), Math.Sqrt(_second.SquaredBends / (6 * _count)));
        (_first.Sum, _first.SquaredBends, _second.Sum, _second.SquaredBends) = (Vec3.Zero, 0, Vec3.Zero, 0);
        (_epochStartS, _count, _squaredSteps) = (timeS, 0, Vec3.Zero);
        return epoch;
    }

    private struct Track
    {
        public Vec3 Last;
        public Vec3 LastStep;
        public Vec3 Sum;
        public double SquaredBends;

        public Vec3 Add(Vec3 value, bool hasStep)
        {
            var step = value - Last;
            SquaredBends += hasStep ? (step - LastStep).LengthSquared : 0;
            (Last, LastStep, Sum) = (value, step, Sum + value);
            return step;
        }
    }
}
