namespace ReliabOnboard.Reliability.Exchange.OpenPsa;

/// <summary>
/// Splits the members of a common-cause group into independent events: one for each member alone, and one for each set of members
/// that can fail together. The formulas are the standard's, for tests that are not staggered.
/// </summary>
internal static class CcfGroup
{
    // Every set of members is an event, except in the beta-factor model.
    private const int MostMembers = 12;

    // Factors are often written with four digits.
    private const double SumTolerance = 1e-4;

    public static XmlElement Section(XmlElement group, string tag) =>
        group.Children.Find(child => child.Tag == tag) ?? throw group.Error($"<{group.Name}> needs <{tag}>");

    /// <returns>Each event's members, as positions in the group, and its probability.</returns>
    public static IEnumerable<(int[] Members, Quantity Probability)> EventsOf(Definition group, Values values)
    {
        var (element, model) = (group.Element, group.Element.Required("model").ToLowerInvariant());
        var count = Section(element, "members").Children.Count;
        if (count < 2 || (count > MostMembers && model != "beta-factor"))
        {
            throw element.Error($"a group has at least 2 members, and at most {MostMembers} unless its model is beta-factor");
        }

        var total = values.Evaluate(OnlyChild(Section(element, "distribution")), group.Scope);
        IEnumerable<(int Size, double Share)> shares = model switch
        {
            "beta-factor" => Beta(Factors(group, values, count, count), count),
            "mgl" => MultipleGreekLetters(Factors(group, values, 2, count), count),
            "alpha-factor" => Alpha(Factors(group, values, 1, count), count),
            "phi-factor" => Factors(group, values, 1, count) is var phi && Math.Abs(phi.Sum() - 1) <= SumTolerance
                ? phi.Index().Select(factor => (factor.Index + 1, factor.Item))
                : throw element.Error("the factors of a phi-factor model must sum to 1"),
            _ => throw element.Error(
                $"the model '{element.Required("model")}' is none of beta-factor, MGL, alpha-factor and phi-factor"),
        };
        return shares.SelectMany(
            level => Subsets.Of(count, level.Size),
            (level, members) => (members, Quantity.Product(Quantity.Of(level.Share), total)));
    }

    private static XmlElement OnlyChild(XmlElement holder) =>
        holder.Children is [var only] ? only : throw holder.Error($"<{holder.Name}> takes one expression");

    /// <summary>One for each level from the lowest up, without a gap.</summary>
    private static double[] Factors(Definition group, Values values, int lowest, int members)
    {
        SortedList<int, double> factors = [];
        var level = lowest - 1;
        foreach (var factor in group.Element.Children.SelectMany(child => child.Tag == "factors" ? child.Children : [child])
            .Where(child => child.Tag == "factor"))
        {
            level = factor.Optional("level") is null ? level + 1 : factor.WholeNumber("level", lowest, members);
            if (values.Evaluate(OnlyChild(factor), group.Scope).Constant is not (>= 0 and <= 1 and var value)
                || level > members || !factors.TryAdd(level, value))
            {
                throw factor.Error($"give one constant from 0 to 1 for each level, up to level {members}");
            }
        }

        return factors.Count > 0 && factors.Keys[^1] == lowest + factors.Count - 1
            ? [.. factors.Values]
            : throw group.Element.Error($"the group needs a <factor> for each level from {lowest} up to its highest");
    }

    private static IEnumerable<(int Size, double Share)> Beta(double[] factors, int count) =>
        [(1, 1 - factors[0]), (count, factors[0])];

    private static IEnumerable<(int Size, double Share)> MultipleGreekLetters(double[] letters, int count) =>
        Enumerable.Range(0, letters.Length + 1).Select(others => (
            others + 1,
            letters.Take(others).Aggregate(1 - letters.ElementAtOrDefault(others), (product, letter) => product * letter)
                / Choose(count - 1, others)));

    private static IEnumerable<(int Size, double Share)> Alpha(double[] alphas, int count)
    {
        var mean = alphas.Select((alpha, others) => (others + 1) * alpha).Sum();
        return alphas.Select((alpha, others) => (others + 1, (others + 1) * alpha / mean / Choose(count - 1, others)));
    }

    private static double Choose(int from, int chosen) => MathNet.Numerics.SpecialFunctions.Binomial(from, chosen);
}
