using ReliabOnboard.InputFiles;
using ReliabOnboard.Reliability.Expressions;
using ReliabOnboard.Reliability.Scales;

namespace ReliabOnboard.Reliability.Models;

/// <summary>A state vector, the events that change it, and the hazards to watch for. Rates are per hour.</summary>
/// <param name="Source">The file that it came from, for messages.</param>
internal sealed record Model(
    string Name,
    string Source,
    IReadOnlyList<Parameter> Parameters,
    IReadOnlyList<Variable> Variables,
    IReadOnlyList<ModelEvent> Events,
    IReadOnlyList<Hazard> Hazards)
{
    /// <summary>The diagrams recurse once for each variable.</summary>
    public const int MaxVariables = 10_000;

    /// <summary>The rates are examples, not the user's own.</summary>
    public bool Illustrative { get; init; }

    public RiskScales Scales { get; init; } = RiskScales.Default;

    /// <summary>The weight as a share of what the rotors lift. Null for a model that has no propulsion.</summary>
    public double? HoverLoad { get; init; }

    public ModelNotes Notes { get; init; } = ModelNotes.None;

    /// <summary>The same model with each rate that has an error factor at its low end, and at its high end.</summary>
    public (Model Low, Model High)? Extremes { get; init; }

    /// <summary>The position of the counter that tells the phase, or -1.</summary>
    public int Clock => Variables is [{ PhaseEndsHours: not null }, ..] ? 0 : -1;

    /// <summary>The length of all phases together; null without phases.</summary>
    public double? PhasesHours => Clock < 0 ? null : Variables[Clock].PhaseEndsHours![^1];

    /// <summary>A hazard's target decides if it has one, and otherwise its severity on the scales.</summary>
    /// <param name="probability">That it occurs within that time.</param>
    public RiskLevel LevelOf(Hazard hazard, double probability, double hours) =>
        hazard.Target?.LevelOf(probability, hours) ?? Scales.Level(probability, hazard.Severity);

    /// <summary>The probability from which a hazard is worse than acceptable; null if it never is.</summary>
    public double? LimitOf(Hazard hazard, double hours) =>
        hazard.Target?.LimitWithin(hours) ?? Scales.AcceptableBelow(hazard.Severity ?? RiskScales.DefaultSeverity);

    /// <summary>An event without a probability that the hazard depends on, if there is one.</summary>
    public Variable? UnquantifiedEventOf(Hazard hazard) => Variables.Any(variable => variable.IsUnquantified)
        ? hazard.When.Variables().Select(index => Variables[index]).FirstOrDefault(variable => variable.IsUnquantified)
        : null;

    public int[] InitialState() => [.. Variables.Select(variable => variable.Initial)];

    /// <summary>The variable's position in the state vector, or -1.</summary>
    public int IndexOf(string variable) => Variables.Select(known => known.Name).ToList().IndexOf(variable);

    /// <summary>
    /// The model of a system that never had these components. They leave the state vector and read as 0, and a hazard that
    /// would then hold from the start is dropped. Names that the model does not have are ignored.
    /// </summary>
    public Model Without(IEnumerable<string> components)
    {
        var absent = components.ToHashSet();
        var kept = 0;
        var renamed = Variables.Select(variable => absent.Contains(variable.Name) ? Expr.Zero : Expr.Variable(kept++)).ToArray();
        var smaller = this with { Variables = [.. Variables.Where(variable => !absent.Contains(variable.Name))] };
        var start = smaller.InitialState();
        return smaller with
        {
            Events = [.. Events.Select(change => change.Substitute(index => renamed[index]))
                .Where(change => change.Writes().Any())],
            Hazards = [.. Hazards
                .Select(hazard => hazard with { When = hazard.When.Substitute(index => renamed[index]) })
                .Where(hazard => !hazard.When.HoldsIn(start))],
        };
    }
}

internal sealed record Parameter(string Name, double Value);

/// <param name="Severity">1 to 10.</param>
internal sealed record Hazard(string Name, Expr When, int? Severity, Place Place)
{
    public Target? Target { get; init; }
}
