namespace ReliabOnboard.Mavlink.Dialects;

/// <summary>The parameters with which an autopilot chooses among its sensors of one kind, and which it heeds in flight.</summary>
internal abstract record Selection;

/// <param name="Primary">Holds the number of the unit in use.</param>
/// <param name="Obedience">A setting without which the autopilot blends the units or goes by its own judgement.</param>
internal sealed record ByPrimary(string Primary, (string Name, int Value)? Obedience = null) : Selection;

/// <param name="Switches">One parameter for each unit.</param>
/// <param name="Off">At this value or below, a unit is not preferred.</param>
internal sealed record BySwitch(IReadOnlyList<string> Switches, int Off) : Selection;
