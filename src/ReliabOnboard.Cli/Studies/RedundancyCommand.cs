using System.CommandLine;
using System.Globalization;
using ReliabOnboard.Cli.Models;
using ReliabOnboard.InputFiles;
using ReliabOnboard.Reliability;
using ReliabOnboard.Reliability.Design;

namespace ReliabOnboard.Cli.Studies;

internal sealed class RedundancyCommand : StudyCommand
{
    private readonly Argument<string[]> _subject = new("MODEL | RELIABILITY")
    {
        Description = "A model file, or the reliabilities of elements in series, each as 0.85 or NAME=0.85",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly ModelQuestion _question;
    private readonly Option<string> _budget;
    private readonly Option<string> _maxMass;
    private readonly Option<string> _target;
    private readonly Option<string[]> _costs;
    private readonly Option<string[]> _masses;

    public RedundancyCommand()
        : base("redundancy", "Where the next spare helps most, and the best set of spares within a budget.",
            "0.85 0.75 0.95 0.95 0.75 --budget 5 --target 0.9")
    {
        Command.Add(_subject);
        _question = new ModelQuestion(Command);
        _budget = Flag("--budget", "COST", "Finds the best spares within this cost");
        _maxMass = Flag("--max-mass", "MASS", "Finds the best spares within this mass");
        _costs = Added(
            Assignments.Flag("--cost", "What one spare costs; gyro stands for gyro0, gyro1… [default: the model's, or 1]"));
        _masses = Added(Assignments.Flag("--mass", "What one spare weighs [default: the model's, or 0]"));
        _target = Flag("--target", "P", "For a list: what each element needs for the chain to reach this reliability");
    }

    protected override Sheet Study(ParseResult parsed, Work work)
    {
        var (sheet, words) = (new Sheet(), parsed.GetRequiredValue(_subject));
        var target = Number(parsed, _target, double.Epsilon, 1);
        SpareSubject subject;
        if (words is [var file] && !double.TryParse(file.Split('=')[^1], NumberStyles.Float, CultureInfo.InvariantCulture, out _))
        {
            subject = target is null
                ? SpareSubject.OfModel(_question.Read(parsed, file), sheet, work)
                : throw new InputException(
                    new Place(_target.Name), "this is for a list; for a model use 'reliab sweep --target'");
        }
        else
        {
            _question.RefuseFor(parsed, "a list of reliabilities");
            subject = SpareSubject.OfChain(words, target, sheet);
        }

        var names = subject.Places.Select(place => place.Name).ToList();
        var (costs, masses) = (ReadAmounts(parsed, _costs, names), ReadAmounts(parsed, _masses, names));
        var places = subject.Places
            .Select((place, index) => new SparePlace(place.Name, costs[index] ?? place.Cost, masses[index] ?? place.Mass))
            .ToList();
        var planner = new SparePlanner(places, subject.FailureWith, work);
        var failure = subject.FailureWith(new int[places.Count]);
        sheet.Table(
            "next_spare", "One more unit in parallel, the best place first",
            [("name", "Place"), ("failure", "Failure probability"), ("gain", "Lower by"), ("cost", "Cost"), ("mass", "Mass")],
            planner.RankNext().Select(next => (object?[])
                [next.Place.Name, next.Failure, Math.Max(0, failure - next.Failure), next.Place.Cost, next.Place.Mass]));

        var (budget, maxMass) = (Number(parsed, _budget, 0), Number(parsed, _maxMass, 0));
        if (maxMass is not null && budget is null && places.Find(place => place.Mass == 0) is { } weightless)
        {
            throw new InputException(
                new Place(_masses.Name), $"a limit on mass alone needs every mass; {weightless.Name} has none");
        }

        if ((budget ?? maxMass) is not null)
        {
            var plan = planner.Best(budget ?? double.PositiveInfinity, maxMass ?? double.PositiveInfinity, subject.MostSets);
            Describe(plan, places, sheet);
        }

        return sheet;
    }

    private static void Describe(SparePlan plan, List<SparePlace> places, Sheet sheet)
    {
        sheet.Table(
            "best_set.spares", "The best set within the limits", [("name", "Place"), ("count", "Spares")],
            places.Zip(plan.Spares).Where(spare => spare.Second > 0)
                .Select(spare => (object?[])[spare.First.Name, spare.Second]));
        sheet.Facts(
            "best_set", "", ("failure", "Failure probability", plan.Failure), ("reliability", "Reliability", 1 - plan.Failure),
            ("cost", "Cost", plan.Cost), ("mass", "Mass", plan.Mass), ("proven", "Every set was tried", plan.IsProven));
        if (!plan.IsProven)
        {
            sheet.Note(
                "There are too many sets to try. This one was found by adding and swapping spares; a better one may exist.");
        }
    }

    private static double?[] ReadAmounts(ParseResult parsed, Option<string[]> flag, List<string> names)
    {
        static string Part(string name) => name.TrimEnd([.. "0123456789"]);
        var amounts = Assignments.Read(parsed, flag);
        var known = names.Concat(names.Select(Part)).Distinct().ToList();
        foreach (var (name, amount) in amounts.Where(given => given.Value < 0 || !known.Contains(given.Key)))
        {
            throw new InputException(
                new Place(flag.Name), amount < 0 ? $"{name} cannot be {amount}" : Spelling.Unknown("place", name, known));
        }

        return [.. names.Select(
            name => amounts.TryGetValue(name, out var own) || amounts.TryGetValue(Part(name), out own) ? own : (double?)null)];
    }
}
