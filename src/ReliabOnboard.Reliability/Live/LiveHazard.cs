using ReliabOnboard.Reliability.CutSets;
using ReliabOnboard.Reliability.Hazards;
using ReliabOnboard.Reliability.Models;
using ReliabOnboard.Reliability.States;

namespace ReliabOnboard.Reliability.Live;

/// <param name="Probability">That the hazard comes to hold within the horizon; exactly 1 if it holds now.</param>
/// <param name="Approximation">Says how the probability is approximate; null when it is exact.</param>
internal readonly record struct LiveRisk(double Probability, bool Holds, string? Approximation);

/// <summary>
/// One hazard, as of the last <see cref="LiveModel.Update"/>. Components are positions in the model's variables. The cut sets
/// are those of the model's own initial state.
/// </summary>
internal sealed class LiveHazard
{
    /// <summary>Solving a joint chain of this size takes a few milliseconds at worst.</summary>
    public const int MaxJointStates = 128;

    // Twins differ by rounding alone, and the choice between them must not flicker.
    private const double TieTolerance = 1e-9;

    private readonly LiveModel _live;
    private readonly CutSetFamily _cutSets;
    private Solver _solver;

    public LiveHazard(Hazard hazard, LiveModel live)
    {
        (Hazard, _live) = (hazard, live);
        _solver = Prepare();
        _cutSets = CutSetBuilder.Build(_solver.Diagram, hazard.Place, live.Process);
    }

    public Hazard Hazard { get; }

    private Solver Current => _solver.Process == _live.Process ? _solver : _solver = Prepare();

    public LiveRisk Risk()
    {
        if (Current.Diagram.HoldsAtStart())
        {
            return new LiveRisk(1, Holds: true, null);
        }

        var passage = Current.Passage.At(_live.HorizonHours);
        return new LiveRisk(passage.Happened, Holds: false, Current.Caveat ?? passage.Approximation);
    }

    /// <summary>The likeliest first, with their probabilities at the horizon. An active one has exactly 1.</summary>
    public IReadOnlyList<CutSet> LikeliestCutSets(int count)
    {
        var likeliest = _cutSets.Likeliest(_cutSets.WeightsAt(_live.Process, _live.HorizonHours), count);
        if (!_live.State.Contains(0))
        {
            return likeliest;
        }

        // A repair may make an active cut set unlikely at the horizon, but it belongs at the top.
        var active = ActiveCutSets(count).Select(components => new CutSet(components, 1));
        return [.. active.Concat(likeliest.Where(cutSet => !_live.AreFailed(cutSet.Components))).Take(count)];
    }

    /// <summary>Up to so many cut sets whose members have all failed.</summary>
    public IReadOnlyList<IReadOnlyList<int>> ActiveCutSets(int count) =>
        _cutSets.WithWorkingMembers(0, _live.State, IsCause, count);

    /// <summary>
    /// Up to so many cut sets that have a failed member and exactly one working. A common cause is no such member: it is one
    /// step away in every flight, and shows in the probability.
    /// </summary>
    public IReadOnlyList<IReadOnlyList<int>> LostMargins(int count) =>
        _cutSets.WithWorkingMembers(1, _live.State, IsCause, count);

    /// <summary>The working component whose loss would hurt most; null if the hazard holds or no loss would matter.</summary>
    public int? MostCritical()
    {
        var (diagram, hours) = (Current.Diagram, _live.HorizonHours);
        if (diagram.HoldsAtStart())
        {
            return null;
        }

        var weights = diagram.WeightsAt(hours);
        var slopes = diagram.Graph.Slopes(weights);
        var (worst, worstRise) = (-1, 0.0);
        var changed = new double[weights.Length];
        foreach (var level in diagram.Levels)
        {
            var variables = level.Process.Graph.Variables;
            for (var position = 0; position < variables.Length; position++)
            {
                var rise = _live.State[variables[position]] != 0 && !IsCause(variables[position])
                    && level.WeighGiven(position, failed: true, hours, changed)
                    ? level.Rise(slopes, weights, changed)
                    : 0;
                if (rise > worstRise * (1 + TieTolerance))
                {
                    (worst, worstRise) = (variables[position], rise);
                }
            }
        }

        return worst < 0 ? null : worst;
    }

    private bool IsCause(int variable) => _live.Model.Variables[variable].IsCause;

    private Solver Prepare()
    {
        var diagram = new HazardDiagram(Hazard.When, Hazard.Place, _live.Process);
        var caveat = diagram.Levels.Any(level => _live.IsFrozen(level.Group))
            ? "some components are held as they are: the model's events are not valid in this state"
            : null;
        return new Solver(_live.Process, diagram, new FirstPassage(Hazard, diagram, _live.Process, MaxJointStates), caveat);
    }

    private sealed record Solver(ModelProcess Process, HazardDiagram Diagram, FirstPassage Passage, string? Caveat);
}
