using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.Samples;

namespace ReliabOnboard.Monitoring.Units;

/// <summary>What the autopilot's parameters say of the aircraft. Lists are text, so that equal settings compare equal.</summary>
internal sealed record OwnerSettings(double TimeS) : ControlInput(TimeS)
{
    /// <summary>The units that may report, but that the aircraft does not fly on, with spaces between their names.</summary>
    public string? Unused { get; init; }

    /// <summary>The kinds among whose units the autopilot is best left to choose, likewise.</summary>
    public string? SelfChosen { get; init; }

    /// <summary>Its height rests on GNSS or another sensor, which the barometer only aids.</summary>
    public bool HasOtherHeight { get; init; }

    /// <summary>What the owner has set, for people: one sentence a line.</summary>
    public string? Notes { get; init; }

    public bool IsUnused(ComponentId unit) => Lists(Unused, unit.ToString());

    public bool IsSelfChosen(ComponentKind kind) => Lists(SelfChosen, kind.Name);

    private static bool Lists(string? names, string name)
    {
        foreach (var range in names.AsSpan().Split(' '))
        {
            if (names.AsSpan()[range].SequenceEqual(name))
            {
                return true;
            }
        }

        return false;
    }
}
