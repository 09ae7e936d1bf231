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

    public void StartFrom(int state)
    {
        if (state != Start)
        {
            Start = state;
            Invalidate();
        }
    }

    /// <summary>Multiplies each transition by the greatest factor among the components that it lowers.</summary>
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
        if (_model.Variables[Graph.Variables[0]].FixedProbability is { } fails && Graph.Value(Start, 0) != 0)
        {
            var failed = 0;
            while (Graph.Value(failed, 0) != 0)
            {
                failed++;
            }

            distribution[failed] = Math.Min(1, fails * _factors[0]);
            distribution[Start] = 1 - distribution[failed];
        }
    }

    /// <summary>Each state's probability. The array is overwritten by the next solution.</summary>
    public double[] At(double hours)
    {
        if (hours != _solvedHours)
        {
            LoadStart(_distribution);
            Transient.Advance(Rates, _distribution, hours, _model.Variables[Graph.Variables[0]].Place, _work);
            (_solvedHours, _patternsAreCurrent) = (hours, false);
        }

        return _distribution;
    }

    /// <summary>Where it ends up as time grows without end; null if the solver does not converge.</summary>
    public LongRun? InTheLongRun()
    {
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

    private void Invalidate() => (_solvedHours, _longRun, Version) = (double.NaN, null, Version + 1);

    private double FactorOf(int from, int to)
    {
        double? greatest = null;
        for (var position = 0; position < _factors.Length; position++)
        {
            if (Graph.Value(to, position) < Graph.Value(from, position) && !_model.Variables[Graph.Variables[position]].IsCounter)
            {
                greatest = Math.Max(greatest ?? 0, _factors[position]);
            }
        }

        return greatest ?? 1;
    }
}
