namespace ReliabOnboard.Monitoring.Policy;

/// <summary>A condition, and for how long it has held.</summary>
/// <param name="Key">Names the rule and its subject in the latches.</param>
/// <param name="IsOutranked">A rule of higher priority holds for the same subject.</param>
internal sealed record Held(Condition Condition, double SinceS, string Key, bool IsOutranked)
{
    public Rule Rule => Condition.Rule;

    public bool IsManoeuvre => Condition.IsManoeuvre && !IsOutranked;

    public double DueS => SinceS + Rule.HoldS;

    /// <summary>When the trouble that completed it began, which is before any check could be sure of it.</summary>
    public double OnsetS { get; } = Condition.Lost.Max(unit => unit.LostSinceS) is { } lostS ? Math.Min(lostS, SinceS) : SinceS;

    /// <summary>Since when it has held without a lost unit working again. It is infinite while one does.</summary>
    public double UnrelievedSinceS
    {
        get
        {
            var sinceS = SinceS;
            for (var member = 0; member < Condition.Lost.Count; member++)
            {
                sinceS = Math.Max(sinceS, Condition.Lost[member].TroubleSinceS ?? double.PositiveInfinity);
            }

            return sinceS;
        }
    }

    public bool IsDue(double nowS) => nowS >= DueS - 1e-6;
}

/// <summary>The conditions that hold now.</summary>
internal sealed class Watchlist(IReadOnlyList<Rule> rules)
{
    private readonly List<Rule> _rules = [.. rules];

    public List<Held> Holding { get; private set; } = [];

    /// <returns>Those that have ended.</returns>
    public IEnumerable<Held> Update(double nowS, List<Condition> conditions)
    {
        var before = Holding;
        Holding =
        [
            .. conditions.Select(condition => new Held(
                condition,
                before.Find(held => IsSame(held.Condition, condition))?.SinceS ?? nowS,
                $"{_rules.IndexOf(condition.Rule)}:{condition.Subject}",
                conditions.Exists(other => other.Subject == condition.Subject && other.Rule.Priority > condition.Rule.Priority))),
        ];
        return before.Where(held => !Holding.Exists(still => still.Key == held.Key));
    }

    /// <summary>The next time at which a condition will have held for long enough.</summary>
    public double NextDueS(double nowS)
    {
        var earliestS = double.PositiveInfinity;
        foreach (var held in Holding)
        {
            earliestS = held.DueS > nowS ? Math.Min(earliestS, held.DueS) : earliestS;
        }

        return earliestS;
    }

    private static bool IsSame(Condition one, Condition other) =>
        one.Rule == other.Rule && one.Subject == other.Subject && one.IsMonitoringOnly == other.IsMonitoringOnly;
}
