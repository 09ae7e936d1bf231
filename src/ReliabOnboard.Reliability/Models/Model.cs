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

    public ModelNotes Notes { get; init; } = ModelNotes.None;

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
            Events = [.. Events.Select(change => change.Substitute(renamed)).Where(change => change.Writes().Any())],
            Hazards = [.. Hazards
                .Select(hazard => hazard with { When = hazard.When.Substitute(index => renamed[index]) })
                .Where(hazard => !hazard.When.HoldsIn(start))],
        };
    }
}

internal sealed record Parameter(string Name, double Value);

/// <param name="IsCounter">A counter is never in a cut set; any other variable is a component, failed at 0.</param>
internal sealed record Variable(string Name, int Initial, bool IsCounter, Place Place)
{
    /// <summary>
    /// The chance that it fails during the mission, however long that is. No event reads or sets such a component.
    /// </summary>
    public double? FixedProbability { get; init; }

    /// <summary>Cold spares, which count toward cost and mass.</summary>
    public int Spares { get; init; }
}

/// <param name="Severity">1 to 10.</param>
internal sealed record Hazard(string Name, Expr When, int? Severity, Place Place);
