namespace ReliabOnboard.Mavlink.Airframes;

/// <summary>An autopilot's parameters by name. One that is missing reads NaN, which fails every comparison.</summary>
internal readonly struct ParameterList(IReadOnlyDictionary<string, double> values)
{
    public double this[string name] => values.GetValueOrDefault(name, double.NaN);

    public bool Has(string name) => values.ContainsKey(name);

    /// <summary>For a parameter that has been renamed, or in which 0 means "use the next".</summary>
    public static double FirstPositive(params ReadOnlySpan<double> candidates)
    {
        foreach (var value in candidates)
        {
            if (value > 0 && double.IsFinite(value))
            {
                return value;
            }
        }

        return 0;
    }
}
