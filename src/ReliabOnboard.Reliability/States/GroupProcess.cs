using System.Numerics;
using ReliabOnboard.Reliability.Chains;
using ReliabOnboard.Reliability.Models;
using ReliabOnboard.Reliability.Solvers;

namespace ReliabOnboard.Reliability.States;

/// <summary>
/// One group's Markov process from a start state. It keeps its last solution, which hazards and cut sets share.
/// </summary>
internal sealed class GroupProcess
{
    private readonly Model _model;
    private readonly Work _work;
    private readonly double[] _factors;
    private readonly double[] _distribution;
    private double[]? _patternMass;
    private LongRun? _longRun;
    private double _solvedHours = double.NaN;
    private bool _patternsAreCurrent;

    public GroupProcess(Model model, StateGraph graph, Work work)
    {
        (_model, _work, Graph, Rates) = (model, work, graph, graph.Rates);
        _factors = new double[graph.Variables.Length];
        Array.Fill(_factors, 1);
        _distribution = new double[graph.Count];
    }

    public StateGraph Graph { get; }

    public RateMatrix Rates { get; private set; }

    public int Start { get; private set; }

    /// <summary>Rises whenever the start or the rates change, so that others know when their results are stale.</summary>
    public int Version { get; private set; }

    /// <summary>How long the flight has lasted at the start state, if that matters to this group.</summary>
    public double ElapsedHours { get; private set; }

    /// <summary>The estimated relative error of the last solution, where wear-out had to be solved in steps.</summary>
    public double StepError { get; private set; }

    /// <summary>For a lone component whose probability is given, and does not follow from <see cref="Rates"/>.</summary>
    public ProbabilityCurve? Curve => _model.Variables[Graph.Variables[0]].Curve;

    public bool ChangesWithTime => Graph.Timings is not null || Curve is not null;

    public void StartFrom(int state, double elapsedHours = 0)
    {
        elapsedHours = Graph.Timings is null ? 0 : elapsedHours;
        if (state != Start || elapsedHours != ElapsedHours)
        {
            (Start, ElapsedHours) = (state, elapsedHours);
            Invalidate();
        }
    }

    /// <summary>Multiplies each failure by the greatest factor among the components that it lowers, or by its cause's.</summary>
    /// <param name="factors">One for each of the model's variables, or empty for none.</param>
    public void Stress(ReadOnlySpan<double> factors)
    {
        var changed = false;
        for (var position = 0; position < _factors.Length; position++)
        {
            var factor = factors.IsEmpty ? 1 : factors[Graph.Variables[position]];
            changed |= factor != _factors[position];
            _factors[position] = factor;
        }

        if (changed)
        {
            Rates = Graph.Rates.Scaled(FactorOf);
            Invalidate();
        }
    }

    /// <summary>Fills in each state's probability at time 0.</summary>
    public void LoadStart(Span<double> distribution)
    {
        distribution.Clear();
        distribution[Start] = 1;
        foreach (var position in Graph.UncertainAtStart)
        {
            var chance = _model.Variables[Graph.Variables[position]].ChanceOfStartingFailed(_factors[position]);
            for (var state = 0; chance > 0 && state < distribution.Length; state++)
            {
                if (distribution[state] > 0 && Graph.Value(state, position) != 0)
                {
                    distribution[Graph.WithFailed(state, position)] += distribution[state] * chance;
                    distribution[state] *= 1 - chance;
                }
            }
        }
    }

    /// <summary>Each state's probability. The array is overwritten by the next solution.</summary>
    public double[] At(double hours)
    {
        if (hours != _solvedHours)
        {
            Solve(hours);
            (_solvedHours, _patternsAreCurrent) = (hours, false);
        }

        return _distribution;
    }

    /// <summary>Where it ends up as time grows without end; null if its rates change with time or the solver fails.</summary>
    public LongRun? InTheLongRun()
    {
        if (ChangesWithTime)
        {
            return null;
        }

        var start = new double[Graph.Count];
        LoadStart(start);
        return _longRun ??= LongRun.Of(Rates, start, _work);
    }

    /// <summary>The probability that all these components are failed at that time. Bit n is the group's nth variable.</summary>
    public double AllFailed(BigInteger components, double hours)
    {
        var (distribution, patterns) = (At(hours), Graph.Failures);
        _patternMass ??= new double[patterns.Sets.Length];
        if (!_patternsAreCurrent)
        {
            Array.Clear(_patternMass);
            for (var state = 0; state < distribution.Length; state++)
            {
                _patternMass[patterns.PatternOf[state]] += distribution[state];
            }

            _patternsAreCurrent = true;
        }

        var sum = 0.0;
        for (var pattern = 0; pattern < _patternMass.Length; pattern++)
        {
            sum += (patterns.Sets[pattern] & components) == components ? _patternMass[pattern] : 0;
        }

        return Math.Min(1, sum);
    }

    private void Solve(double hours)
    {
        var place = _model.Variables[Graph.Variables[0]].Place;
        LoadStart(_distribution);
        if (Graph.Timings is { } timings)
        {
            StepError =
                new TimedTransient(Rates, timings, place, _work).Advance(_distribution, ElapsedHours, ElapsedHours + hours);
        }
        else if (Curve is null)
        {
            Transient.Advance(Rates, _distribution, hours, place, _work);
        }
        else if (Graph.Value(Start, 0) != 0)
        {
            _distribution[Start] = 1 - (_distribution[1 - Start] = Math.Min(1, Curve.At(hours) * _factors[0]));
        }
    }

    private void Invalidate() => (_solvedHours, _longRun, Version) = (double.NaN, null, Version + 1);

    private double FactorOf(int from, int to)
    {
        double? greatest = null;
        for (var position = 0; position < _factors.Length; position++)
        {
            // How a restart turns out is no further failure.
            var (variable, before) = (_model.Variables[Graph.Variables[position]], Graph.Value(from, position));
            if (Graph.Value(to, position) < before && !variable.IsCounter
                && !(variable.IsRestartable && before == Variable.Restarting))
            {
                if (variable.IsCause)
                {
                    return _factors[position];
                }

                greatest = Math.Max(greatest ?? 0, _factors[position]);
            }
        }

        return greatest ?? 1;
    }
}
