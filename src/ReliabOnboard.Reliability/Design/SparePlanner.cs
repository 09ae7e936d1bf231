namespace ReliabOnboard.Reliability.Design;

/// <summary>A place for spares, with what each one costs and weighs.</summary>
internal sealed record SparePlace(string Name, double Cost, double Mass);

/// <param name="IsProven">Every set within the budget was tried. Otherwise it is the best that adding and swapping found.</param>
internal sealed record SparePlan(IReadOnlyList<int> Spares, double Failure, double Cost, double Mass, bool IsProven);

/// <summary>Finds the spares that lower a failure probability most. It takes for granted that no spare does harm.</summary>
/// <param name="failureWith">The probability for so many spares at each place.</param>
internal sealed class SparePlanner(IReadOnlyList<SparePlace> places, Func<int[], double> failureWith, Work work)
{
    /// <summary>Also what ends the search where spares are free.</summary>
    private const int MostSparesInOnePlace = 8;

    // Keeps 0.1 + 0.2 within a budget of 0.3.
    private const double Rounding = 1 + 1e-12;

    private long _tried;

    /// <summary>The probability with one spare at each place in turn, the best first.</summary>
    public IReadOnlyList<(SparePlace Place, double Failure)> RankNext() =>
    [
        .. places.Select((place, index) => (place, Failure: Evaluate(Changed(new int[places.Count], index, +1))))
            .OrderBy(choice => choice.Failure),
    ];

    /// <param name="mostSets">How many sets may be tried one by one.</param>
    public SparePlan Best(double budget, double maxMass, int mostSets)
    {
        bool Fits(int[] spares) => spares.Max() <= MostSparesInOnePlace
            && CostOf(spares) <= budget * Rounding && MassOf(spares) <= maxMass * Rounding;

        var sets = Sets(new int[places.Count], 0, Fits).Take(mostSets + 1).ToList();
        var isProven = sets.Count <= mostSets;

        // A set with room for another spare cannot be the best.
        var best = isProven
            ? sets.Where(set => !OneMore(set).Any(Fits)).MinBy(Evaluate)!
            : Improve(Fill(new int[places.Count], Fits, budget, maxMass), Fits, budget, maxMass);
        return new SparePlan(best, Evaluate(best), CostOf(best), MassOf(best), isProven);
    }

    private static int[] Changed(int[] spares, int place, int by)
    {
        int[] changed = [.. spares];
        changed[place] += by;
        return changed;
    }

    private static IEnumerable<int[]> OneMore(int[] spares) => spares.Select((_, place) => Changed(spares, place, +1));

    private static IEnumerable<int[]> Sets(int[] spares, int firstPlace, Func<int[], bool> fits) =>
        Enumerable.Range(firstPlace, spares.Length - firstPlace)
            .Select(place => (Place: place, Spares: Changed(spares, place, +1)))
            .Where(next => fits(next.Spares))
            .SelectMany(next => Sets(next.Spares, next.Place, fits))
            .Prepend(spares);

    private double CostOf(int[] spares) => places.Select((place, index) => place.Cost * spares[index]).Sum();

    private double MassOf(int[] spares) => places.Select((place, index) => place.Mass * spares[index]).Sum();

    private double Evaluate(int[] spares)
    {
        work.Report("Sets of spares tried", _tried++);
        return failureWith(spares);
    }

    /// <summary>Adds the spare with the most gain for its share of the limits, until none fits.</summary>
    private int[] Fill(int[] spares, Func<int[], bool> fits, double budget, double maxMass)
    {
        while (OneMore(spares).Where(fits).ToList() is { Count: > 0 } choices)
        {
            var (failure, cost, mass) = (Evaluate(spares), CostOf(spares), MassOf(spares));
            spares = choices.MaxBy(next => (failure - Evaluate(next))
                / (1e-9 + Share(CostOf(next) - cost, budget) + Share(MassOf(next) - mass, maxMass)))!;
        }

        return spares;

        static double Share(double amount, double limit) => amount == 0 ? 0 : amount / limit;
    }

    /// <summary>Gives up one spare for the best that fit in its stead, while that helps.</summary>
    private int[] Improve(int[] spares, Func<int[], bool> fits, double budget, double maxMass)
    {
        var failure = Evaluate(spares);
        foreach (var place in Enumerable.Range(0, spares.Length).Where(place => spares[place] > 0))
        {
            var fewer = Changed(spares, place, -1);
            var swapped = Fill(fewer, next => next[place] == fewer[place] && fits(next), budget, maxMass);
            if (Evaluate(swapped) * Rounding < failure)
            {
                return Improve(Fill(swapped, fits, budget, maxMass), fits, budget, maxMass);
            }
        }

        return spares;
    }
}
