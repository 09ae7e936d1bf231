namespace ReliabOnboard.Reliability.Tests.Properties;

/// <summary>A small random model, both as YAML and as plain functions that owe nothing to the code under test.</summary>
internal sealed class RandomModel
{
    private readonly Random _random;
    private readonly List<string> _events = [];

    public RandomModel(int seed)
    {
        _random = new Random(seed);
        Components = _random.Next(2, 6);

        // The last variable is a counter. Now and then a component starts failed.
        Initial =
            [.. Enumerable.Range(0, Components).Select(_ => _random.Next(12) == 0 ? 0 : _random.Next(1, 3)), _random.Next(3)];
        var repairChance = _random.Next(3) * 0.3;
        for (var component = 0; component < Components; component++)
        {
            AddEvents(component, _random.NextDouble() < repairChance);
        }

        (var when, Hazard) = Condition(depth: 3);
        Yaml = $$$"""
            components: {{{{string.Join(", ", Initial[..^1].Select((value, index) => $"v{index}: {value}"))}}}}
            counters: {v{{{Components}}}: {{{Initial[^1]}}}}
            events: [{{{string.Join(", ", _events)}}}]
            hazards: {h: {when: "{{{when}}}"}}
            """;
    }

    public int Components { get; }

    public int[] Initial { get; }

    /// <summary>Each gives a rate, 0 where it cannot happen, and the changes that it makes.</summary>
    public List<Func<int[], (double Rate, (int Variable, int Value)[] Changes)>> Events { get; } = [];

    public Func<int[], bool> Hazard { get; }

    public string Yaml { get; private set; }

    public override string ToString() => Yaml;

    /// <summary>Adds up to two entries under <c>common_causes</c>.</summary>
    public RandomModel WithCommonCause()
    {
        var causes = Enumerable.Range(0, _random.Next(3)).Select(number =>
        {
            int[] victims = [.. Enumerable.Range(0, 3).Select(_ => _random.Next(Components)).Distinct()];
            Events.Add(_ => (0.3, [.. victims.Select(victim => (victim, 0))]));
            return $"c{number}: {{fails: [{string.Join(", ", victims.Select(victim => $"v{victim}"))}], rate: 0.3}}";
        });
        Yaml += $"\ncommon_causes: {{{string.Join(", ", causes)}}}";
        return this;
    }

    private void AddEvents(int a, bool repaired)
    {
        var (b, counter, rate) = ((a + _random.Next(1, Components)) % Components, Components, _random.Next(1, 30) / 20.0);
        switch (_random.Next(8))
        {
            case 0:
                Add($"v{a} > 0", $"{rate} * (3 - v{b})", $"v{a}: v{a} - 1", s =>
                    (s[a] > 0 ? rate * (3 - s[b]) : 0, [(a, s[a] - 1)]));
                break;
            case 1:
                Add($"v{a} > 0", $"{rate}", $"v{a}: 0, v{b}: 0", s => (s[a] > 0 ? rate : 0, [(a, 0), (b, 0)]));
                break;
            case 2:
                Add($"v{a} > v{b}", $"{rate}", $"v{a}: v{b}, v{b}: v{a}", s => (s[a] > s[b] ? rate : 0, [(a, s[b]), (b, s[a])]));
                break;
            default:
                Add($"v{a} > 0", $"{rate}", $"v{a}: v{a} - 1", s => (s[a] > 0 ? rate : 0, [(a, s[a] - 1)]));
                break;
        }

        if (repaired && _random.Next(2) == 0)
        {
            Add($"v{a} == 0", "2", $"v{a}: 2", s => (s[a] == 0 ? 2 : 0, [(a, 2)]));
        }
        else if (repaired)
        {
            Add($"v{a} == 0 and v{counter} > 0", "3", $"v{a}: 1, v{counter}: v{counter} - 1", s =>
                (s[a] == 0 && s[counter] > 0 ? 3 : 0, [(a, 1), (counter, s[counter] - 1)]));
        }
    }

    private void Add(string when, string rate, string set, Func<int[], (double, (int, int)[])> meaning)
    {
        _events.Add($"{{when: {when}, rate: {rate}, set: {{{set}}}}}");
        Events.Add(meaning);
    }

    private (string Text, Func<int[], bool> Holds) Condition(int depth)
    {
        var (a, b) = (_random.Next(Components), _random.Next(Components + 1));
        if (depth == 0 || _random.Next(6) == 0)
        {
            return _random.Next(12) switch
            {
                0 => ($"v{a} + v{b} <= 1", s => s[a] + s[b] <= 1),
                1 => ($"floor(v{a} / 2) * 2 < min(v{b}, 1)", s => s[a] < 2 && s[b] > 0),
                2 => ($"not v{a} > 0", s => s[a] == 0),
                _ => ($"v{a} == 0", s => s[a] == 0),
            };
        }

        var (x, y, z) = (Condition(depth - 1), Condition(depth - 1), Condition(0));
        return _random.Next(12) switch
        {
            0 => ($"({x.Text} and not ({y.Text}))", s => x.Holds(s) && !y.Holds(s)),
            1 or 2 => ($"atleast(2, {x.Text}, {y.Text}, {z.Text})", s => new[] { x, y, z }.Count(part => part.Holds(s)) >= 2),
            3 => ($"atleast(v{b} + 1, {x.Text}, {y.Text})", s => new[] { x, y }.Count(part => part.Holds(s)) > s[b]),
            < 8 => ($"({x.Text} and {y.Text})", s => x.Holds(s) && y.Holds(s)),
            _ => ($"({x.Text} or {y.Text})", s => x.Holds(s) || y.Holds(s)),
        };
    }
}
