using ReliabOnboard.InputFiles;
using ReliabOnboard.Reliability;
using ReliabOnboard.Reliability.Design;

namespace ReliabOnboard.Cli.Studies;

/// <summary>What spares are sought for: a chain of elements or a model. Making one also describes it on the sheet.</summary>
/// <param name="MostSets">How many sets of spares can be tried in some seconds.</param>
internal sealed record SpareSubject(IReadOnlyList<SparePlace> Places, Func<int[], double> FailureWith, int MostSets)
{
    private const int MostPlaces = 200;

    public static SpareSubject OfModel(AskedModel asked, Sheet sheet, Work work)
    {
        var model = asked.With([]);
        var used = model.Hazards.SelectMany(hazard => hazard.When.Variables()).ToHashSet();
        int[] components = [.. used.Where(variable => model.Variables[variable] is { IsCounter: false, IsCause: false }).Order()];
        if (components.Length is 0 or > MostPlaces)
        {
            throw new InputException(
                new Place(model.Source), $"spares are sought among 1 to {MostPlaces} components, not {components.Length}");
        }

        double FailureWith(int[] spares) => asked.Probability(Twins.Add(model, components.Zip(spares)), asked.Hours, work);
        sheet.Facts(
            null, model.Name, ("time_hours", "Hours", asked.Hours),
            ("hazard", "Hazard", model.Hazards is [var only] ? only.Name : "any"),
            ("failure", "Probability that it has held", FailureWith(new int[components.Length])));
        asked.NoteCaveats(model, sheet);

        // A copy of a component has its cold spares too.
        var places = from component in components.Select(index => model.Variables[index])
                     let notes = model.Notes.ItemOf(component.Name)
                     let units = 1 + component.Spares
                     select new SparePlace(component.Name, notes.Cost * units ?? 1, notes.MassKg * units ?? 0);
        return new SpareSubject([.. places], FailureWith, MostSets: 3000);
    }

    public static SpareSubject OfChain(string[] words, double? target, Sheet sheet)
    {
        string[] names = [.. words.Select((word, index) => word.Split('=', 2) is [var name, _] ? name : $"e{index + 1}")];
        if (names.Length > MostPlaces || names.Distinct().Count() < names.Length)
        {
            throw new InputException(new Place("redundancy"), $"give up to {MostPlaces} elements, each with a name of its own");
        }

        var elements = words
            .Zip(names, (word, name) => StudyCommand.ParseNumber(word.Split('=', 2)[^1], new($"reliability of {name}"), 0, 1))
            .ToArray();
        var byMean = Duplication.ByTheMean(elements);
        sheet.Facts(
            null, $"{elements.Length} in series", ("reliability", "Reliability", Duplication.Series(elements)),
            ("each_element_doubled", "With each element doubled", Duplication.EachElementDoubled(elements)),
            ("whole_chain_doubled", "With the whole chain doubled", Duplication.WholeChainDoubled(elements)),
            ("inflection", "Its curve's inflection, at elements of",
                elements.Length > 1 ? Duplication.Inflection(elements.Length) : null));
        sheet.Facts(
            "by_the_mean", "Taking every element as the mean", ("reliability", "Reliability", byMean.Reliability),
            ("standard_deviation", "The elements' standard deviation", byMean.Spread),
            ("error", "Overstated by the share", byMean.Error),
            ("fair", $"Within {Duplication.GreatestFairMeanError * 100} %", byMean.Error <= Duplication.GreatestFairMeanError));
        if (target is { } wanted)
        {
            sheet.Facts(
                "target", $"To reach {wanted}",
                ("element", "Each element needs", Duplication.ElementNeededFor(wanted, elements.Length)),
                ("longest_chain", "Elements like the weakest allow a chain of",
                    Duplication.LongestChain(wanted, elements.Min())));
        }

        return new SpareSubject(
            [.. names.Select(name => new SparePlace(name, Cost: 1, Mass: 0))],
            spares => Duplication.FailureWithSpares(elements, spares), MostSets: 2_000_000 / elements.Length);
    }
}
