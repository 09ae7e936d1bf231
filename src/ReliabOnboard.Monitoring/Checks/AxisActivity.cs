namespace ReliabOnboard.Monitoring.Checks;

/// <summary>Learns how one axis of a sensor moves and repeats, in order to say how unlikely its present standstill is.</summary>
internal sealed class AxisActivity
{
    private const int ChangesToLearn = 8;
    private const double RepeatMemory = 300;

    // However finely a sensor resolves, a repeat counts for no more than this.
    private const double LeastRepeatChance = 1e-3;

    private const double CalmingWeight = 0.4;
    private const double RousingWeight = 0.2;

    private readonly double[] _firstValues = new double[64];
    private int _changes;
    private long _swings;
    private double _lastChange;
    private double _lastBend;
    private double _inverseChange;
    private double _recentRepeats;
    private double _recentSamples;

    public double Value { get; private set; } = double.NaN;

    /// <summary>Samples since the value last changed.</summary>
    public int Repeats { get; private set; }

    public double ChangedAtS { get; private set; }

    /// <summary>
    /// The least difference seen between two values, which is never finer than the grid that they lie on. It is infinite until
    /// one changes, and soon next to nothing for floating-point data.
    /// </summary>
    public double Quantum { get; private set; } = double.PositiveInfinity;

    /// <summary>
    /// The harmonic mean of the last few changes: it falls at once when the axis settles, and ignores one big move.
    /// </summary>
    public double TypicalChange => 1 / _inverseChange;

    /// <summary>How often a change reverses the one before: about two thirds for noise, none for smooth motion.</summary>
    public double Jitter { get; private set; }

    /// <summary>The mean size of the changes that reverse the one before: the noise, without the motion.</summary>
    public double Swing { get; private set; }

    /// <summary>The last few second differences: shaking, without smooth motion. It falls faster than it rises.</summary>
    public double Agitation { get; private set; }

    /// <summary>The same over just the last two samples, which is all that a slow stream can tell of the present.</summary>
    public double PresentAgitation { get; private set; }

    public double RepeatShare => _recentSamples > 0 ? _recentRepeats / _recentSamples : 0;

    /// <summary>Minus the log of the chance that a working sensor repeats a value that should change by so much.</summary>
    public double SurpriseAtRepeat(double expectedChange)
    {
        // Gaussian changes of mean size s fall within one quantum q with a chance of about q / (π s); this errs high.
        var byResolution = Math.Min(1, Quantum / (2 * expectedChange));
        return _changes < ChangesToLearn ? 0 : -Math.Log(Math.Max(LeastRepeatChance, Math.Max(RepeatShare, byResolution)));
    }

    /// <param name="learn">False while the standstill is a known fault, which must not become the norm.</param>
    public void Note(double timeS, double value, bool learn)
    {
        var change = value - Value;
        var changeBefore = Repeats > 0 ? 0 : _lastChange;
        if (Math.Abs(change - changeBefore) is >= 0 and var bend)
        {
            Agitation += (bend - Agitation) * (bend < Agitation ? CalmingWeight : RousingWeight);

            // The bend before the last may be a jolt's end, as at touchdown, with nothing after it.
            var most = 2 * Math.Max(Math.Abs(change), Math.Abs(changeBefore));
            (PresentAgitation, _lastBend) = (Math.Min(most, Math.Max(bend, _lastBend)), bend);
        }

        if (change == 0)
        {
            Repeats++;
            return;
        }

        if (learn && !double.IsNaN(change))
        {
            if (_changes < _firstValues.Length)
            {
                LearnQuantum(value);
            }

            Learn(change);
        }

        (Value, Repeats, ChangedAtS) = (value, 0, timeS);
    }

    private void Learn(double change)
    {
        var size = Math.Abs(change);
        _changes = Math.Min(_changes + 1, 1000);
        _inverseChange += (1 / size - _inverseChange) / Math.Min(_changes, ChangesToLearn);
        Jitter += ((change * _lastChange < 0 ? 1 : 0) - Jitter) / Math.Min(_changes, 30);
        Swing += change * _lastChange < 0 ? (size - Swing) / Math.Min(++_swings, ChangesToLearn) : 0;
        _lastChange = change;

        var kept = 1 - 1 / RepeatMemory;
        _recentRepeats = _recentRepeats * kept + Repeats;
        _recentSamples = _recentSamples * kept + Repeats + 1;
        Quantum = Math.Min(Quantum, size);
    }

    // Comparing each value with many finds a fine grid sooner, which matters in a slow stream.
    private void LearnQuantum(double value)
    {
        foreach (var other in _firstValues.AsSpan(0, _changes))
        {
            Quantum = other == value ? Quantum : Math.Min(Quantum, Math.Abs(value - other));
        }

        _firstValues[_changes] = value;
    }
}
