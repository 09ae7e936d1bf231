using System.CommandLine;
using ReliabOnboard.InputFiles;
using ReliabOnboard.Reliability;
using ReliabOnboard.Reliability.Design;

namespace ReliabOnboard.Cli.Studies;

/// <summary>One result of a study or a model, as a function of named parameters.</summary>
internal sealed record SweepSubject(string Result, bool HigherIsBetter, Func<Dictionary<string, double>, double> Evaluate)
{
    private const string Time = "time";

    private static readonly Place Parameters = new("--vary or --set");

    private static readonly Dictionary<string, Func<ChannelState, double>> ChannelResults = new()
    {
        ["q"] = state => state.Quality,
        ["served_per_hour"] = state => state.ServedPerHour,
    };

    private static readonly Dictionary<string, Func<double[], double>> ChainResults = new()
    {
        ["each_element_doubled"] = Duplication.EachElementDoubled,
        ["whole_chain_doubled"] = Duplication.WholeChainDoubled,
        ["reliability"] = Duplication.Series,
    };

    public Action<Sheet> NoteCaveats { get; init; } = _ => { };

    /// <param name="result">Null for the subject's main one.</param>
    public static SweepSubject Read(string name, string? result, ModelQuestion question, ParseResult parsed, Work work)
    {
        var text = name is "channel" or "redundancy" ? null : InputFile.ReadText(name);
        var study = text is null || text.AsSpan().TrimStart() is ['<', ..] ? (YamlValue?)null : YamlFile.Parse(text, name);
        if (text is not null && !(study is { } yaml && TestedSystemReader.Recognises(yaml)))
        {
            return result is null
                ? OfModel(question.Read(parsed, name), work)
                : throw new InputException(new Place("--result"), "for a model, choose with --hazard");
        }

        question.RefuseFor(parsed, name, keepsValues: true);
        var subject = study is { } root ? OfAvailability(root, result) : name == "channel" ? OfChannel(result) : OfChain(result);
        var set = question.Settings.ReadValues(parsed);
        return subject with { Evaluate = varied => subject.Evaluate(varied.UnionBy(set, value => value.Key).ToDictionary()) };
    }

    private static SweepSubject OfModel(AskedModel asked, Work work)
    {
        var model = asked.With([]);
        var timeIsOurs = model.Parameters.All(parameter => parameter.Name != Time);
        double Evaluate(Dictionary<string, double> varied)
        {
            var hours = timeIsOurs && varied.Remove(Time, out var given) ? given : asked.Hours;
            return hours >= 0
                ? asked.Probability(asked.With(varied), hours, work)
                : throw new InputException(Parameters, "time cannot be below 0");
        }

        return new SweepSubject(model.Hazards is [var only] ? only.Name : "any_hazard", HigherIsBetter: false, Evaluate)
        {
            NoteCaveats = sheet => asked.NoteCaveats(model, sheet),
        };
    }

    private static SweepSubject OfAvailability(YamlValue root, string? result)
    {
        var (name, of) = Choose(AvailabilityCommand.Measures.ToDictionary(measure => measure.Key, measure => measure.Of), result);
        var isCost = name.EndsWith("_per_hour", StringComparison.Ordinal);
        return new SweepSubject(name, !isCost, values => of(new TestedSystemReader(values).Read(root)));
    }

    private static SweepSubject OfChannel(string? result)
    {
        var (name, of) = Choose(ChannelResults, result);
        return new SweepSubject(name, HigherIsBetter: true, values =>
        {
            RefuseOthers(values, [.. ChannelCommand.Rates.Select(rate => rate.Name), "channels"]);
            return of(
                ChannelCommand.QueueOf(values, _ => Parameters).Solve(Count(values, "channels", ChannelQueue.MostChannels)));
        });
    }

    private static SweepSubject OfChain(string? result)
    {
        var (name, of) = Choose(ChainResults, result);
        return new SweepSubject(name, HigherIsBetter: true, values =>
        {
            RefuseOthers(values, ["element", "count"]);
            return values.GetValueOrDefault("element", -1) is >= 0 and <= 1 and var element
                ? of([.. Enumerable.Repeat(element, Count(values, "count", most: 1000))])
                : throw new InputException(Parameters, "'element', each element's reliability, must be given, from 0 to 1");
        });
    }

    private static KeyValuePair<string, T> Choose<T>(Dictionary<string, T> results, string? name) =>
        name is null ? results.First()
        : results.TryGetValue(name, out var chosen) ? new(name, chosen)
        : throw new InputException(new Place("--result"), Spelling.Unknown("result", name, results.Keys));

    private static int Count(Dictionary<string, double> values, string name, int most) =>
        values.GetValueOrDefault(name, 1) is var count && double.IsInteger(count) && count >= 1 && count <= most
            ? (int)count
            : throw new InputException(Parameters, $"{name} must be a whole number from 1 to {most}, not {count}");

    private static void RefuseOthers(Dictionary<string, double> values, string[] known)
    {
        if (values.Keys.Except(known).FirstOrDefault() is { } stray)
        {
            throw new InputException(Parameters, Spelling.Unknown("parameter", stray, known));
        }
    }
}
