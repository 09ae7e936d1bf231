using ReliabOnboard.Reliability.Propulsion;

namespace ReliabOnboard.Monitoring.Airworthiness;

/// <summary>What the risk needs to know of the aircraft, beside its components' health.</summary>
internal readonly record struct Prospects()
{
    /// <summary>Of the lift motors; null where it is not known.</summary>
    public Rotor[]? Geometry { get; init; }

    public int Rotors { get; init; }

    public int Engines { get; init; }

    /// <summary>The weight as a share of what all rotors lift. NaN until it has been measured.</summary>
    public double Load { get; init; } = double.NaN;

    /// <summary>That the motors' headroom runs out, though nothing is in doubt yet.</summary>
    public double ChanceOfNoHeadroom { get; init; }
}
