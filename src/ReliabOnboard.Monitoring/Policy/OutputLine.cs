using ReliabOnboard.Monitoring.Kinds;

namespace ReliabOnboard.Monitoring.Policy;

/// <summary>A GPIO line. Its safe level is the inactive one.</summary>
internal sealed record OutputLine(string Name, int Pin)
{
    public bool IsActiveLow { get; init; }

    /// <summary>Null for an output that stays on until the aircraft is disarmed.</summary>
    public double? PulseS { get; init; }

    /// <summary>The external lane whose reset line this is.</summary>
    public ComponentId? Resets { get; init; }

    /// <summary>The spare sensor that this line selects.</summary>
    public ComponentId? SwitchesIn { get; init; }

    /// <summary>Set for a parachute, and only for one.</summary>
    public double? ParachuteAboveM { get; init; }

    public bool IsParachute => ParachuteAboveM is not null;
}
