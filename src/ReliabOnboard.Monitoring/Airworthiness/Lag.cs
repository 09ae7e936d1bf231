namespace ReliabOnboard.Monitoring.Airworthiness;

/// <summary>
/// A first-order low-pass. Until its memory has filled it is the plain mean, so that it has no start to forget.
/// </summary>
internal struct Lag(double memoryS)
{
    public double Value { get; private set; }

    /// <summary>How long it has been fed.</summary>
    public double AgeS { get; private set; }

    public double Add(double value, double stepS)
    {
        if (double.IsFinite(value) && stepS > 0)
        {
            AgeS += stepS;
            Value += (value - Value) * Math.Max(stepS / AgeS, stepS / (memoryS + stepS));
        }

        return Value;
    }

    public void Reset() => (Value, AgeS) = (0, 0);
}

/// <summary>Two lags in a row, which also give the rate of change of what they smooth.</summary>
internal struct Smooth(double memoryS)
{
    private Lag _first = new(memoryS);
    private Lag _second = new(memoryS);

    public readonly double Value => _second.Value;

    public readonly double PerS => (_first.Value - _second.Value) / memoryS;

    public double Add(double value, double stepS) => _second.Add(_first.Add(value, stepS), stepS);

    public void Reset() => this = new(memoryS);
}
