namespace ReliabOnboard.Mavlink.Parameters;

/// <summary>The autopilot's parameters as far as they are known, from a link or a log. It belongs to one thread.</summary>
internal sealed class ParameterTable
{
    // No autopilot has a fifth as many.
    private const int Capacity = 20_000;

    private readonly Dictionary<string, double> _values = [];

    public IReadOnlyDictionary<string, double> Values => _values;

    /// <summary>Rises with every change, so that what is derived from the table can be kept until then.</summary>
    public int Version { get; private set; }

    /// <summary>All that can be had is here, so a parameter that is missing does not exist or cannot be known.</summary>
    public bool IsSettled { get; private set; }

    /// <summary>Those that describe the motors, which a live link asks for last, are in too.</summary>
    public bool IsWhole { get; private set; }

    /// <summary>Null for one that is not known.</summary>
    public double? this[string name] => _values.TryGetValue(name, out var value) ? value : null;

    public void Set(string name, double value)
    {
        if (double.IsFinite(value) && this[name] != value && _values.Count < Capacity)
        {
            (_values[name], Version) = (value, Version + 1);
        }
    }

    public void Settle(bool isWhole = true) =>
        (IsSettled, IsWhole, Version) = (true, IsWhole || isWhole, IsSettled ? Version : Version + 1);
}
