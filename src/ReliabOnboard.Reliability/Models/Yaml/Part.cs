using ReliabOnboard.InputFiles;
using ReliabOnboard.Reliability.Chains;
using ReliabOnboard.Reliability.Expressions;

namespace ReliabOnboard.Reliability.Models.Yaml;

/// <summary>Writes out one entry of <c>parts</c> as plain components and events.</summary>
internal sealed class Part
{
    public const int Running = 2;

    // Far beyond any part's law, and low enough that its powers stay finite.
    private const double SteepestShape = 50;

    // The copies of a covered part are solved together, in two states for each.
    private const int MostCoveredCopies = 16;

    private static readonly (string, string)[] Exclusive =
    [
        ("spares", "restart"), ("spares", "on_demand"), ("spares", "test_interval"), ("spares", "wear_out"), ("spares", "lasts"),
        ("restart", "coverage"), ("restart", "lasts"), ("test_interval", "wear_out"), ("test_interval", "lasts"),
        ("test_interval", "coverage"), ("on_demand", "lasts"), ("on_demand", "coverage"), ("coverage", "lasts"),
    ];

    private readonly ModelDraft _draft;
    private readonly YamlValue _name;
    private readonly YamlFields _fields;
    private readonly int[] _units;

    /// <summary>Declares its units.</summary>
    public Part(ModelDraft draft, YamlValue name, YamlValue value)
    {
        (_draft, _name) = (draft, name);
        _fields = value.Fields(
            "rate", "mtbf", "fit", "copies", "spares", "restart", "on_demand", "test_interval", "wear_out", "coverage", "lasts",
            "error_factor");
        foreach (var (one, other) in Exclusive.Where(pair => Has(pair.Item1) && Has(pair.Item2)))
        {
            throw value.Error($"a part takes '{one}' or '{other}', not both");
        }

        var spares = _fields.Optional("spares") is { } given ? draft.WholeNumber(given, 0, int.MaxValue - 1) : 0;
        var unit = new Variable(name.Text(), Has("restart") ? Running : 1 + spares, IsCounter: false, name.Place)
        {
            Spares = spares,
            IsRestartable = Has("restart"),
            IsCause = Has("lasts"),
        };
        if (_fields.Optional("copies") is not { } copies)
        {
            _units = [draft.Add(unit)];
            return;
        }

        _units = [.. Enumerable.Range(0, draft.WholeNumber(copies, 0, Model.MaxVariables))
            .Select(n => draft.Add(unit with { Name = $"{unit.Name}{n}" }))];
        draft.Names.DeclareCopies(name.Text(), _units, name.Place);
    }

    private Place Place => _fields.Map.Place;

    public void AddFailures()
    {
        var (errorFactor, shift) = _draft.ErrorFactor(_fields);
        var needsRate = Has("test_interval") || !(Has("on_demand") || Has("wear_out"));
        var rate = needsRate || Has("rate") || Has("mtbf") || Has("fit") ? _draft.FailureRate(_fields, shift) : null;
        SetStart(rate, shift);
        var law = new ModelEvent("", Expr.One, Expr.One, Outcomes: [], Place) { ErrorFactor = errorFactor };
        List<ModelEvent> laws = rate is null ? [] : [law with { Name = "fails", Rate = rate }];
        if (_fields.Optional("wear_out") is { } wear)
        {
            laws.Add(law with { Name = "wears out", Rate = Expr.Constant(shift), Wear = WearOf(wear) });
        }

        if (_fields.Optional("coverage") is { } coverage)
        {
            laws = [.. laws.Select(each => Cover(each, coverage))];
        }

        foreach (var unit in _units)
        {
            _draft.Add(laws.Select(each => Failure(each, unit)));
            _draft.Add(Recoveries(unit));
        }
    }

    private static Expr Is(int unit, int value) => Expr.Of(Operator.Equal, Expr.Variable(unit), Expr.Constant(value));

    private static Outcome[] Either(int unit, double luck, int to) =>
    [
        new(Expr.Constant(luck), [new Assignment(unit, Expr.Constant(to))]),
        new(Expr.Constant(1 - luck), [new Assignment(unit, Expr.Zero)]),
    ];

    private bool Has(string key) => _fields.Optional(key) is not null;

    private YamlFields? Restart() => _fields.Optional("restart")?.Fields("share", "time", "success");

    private WearOut WearOf(YamlValue value)
    {
        var fields = value.Fields("shape", "scale", "age");
        var shape = _draft.Number(fields.Required("shape"), 0, SteepestShape);
        return new WearOut(
            shape > 0 ? shape : throw fields.Required("shape").Error("the shape must be above 0"),
            _draft.PositiveHours(fields.Required("scale")),
            fields.Optional("age") is { } age ? _draft.Hours(age) : 0);
    }

    private void SetStart(Expr? rate, double shift)
    {
        double? onDemand = _fields.Optional("on_demand") is { } chance ? Math.Min(1, _draft.Number(chance, 0, 1) * shift) : null;
        double? dormant = _fields.Optional("test_interval") is not { } interval ? null
            : rate!.IsConstant ? rate.Value * _draft.Hours(interval)
            : throw interval.Error("a part with a test interval needs a rate that depends on neither the state nor the phase");
        foreach (var unit in _units)
        {
            _draft.Variables[unit] = _draft.Variables[unit] with { FixedProbability = onDemand, DormantExposure = dormant };
        }
    }

    /// <summary>Adds the failures whose switch-over does not work, as a common cause of all the part's units.</summary>
    /// <returns>The law of the other failures.</returns>
    private ModelEvent Cover(ModelEvent law, YamlValue given)
    {
        var coverage = _draft.Number(given, 0, 1);
        if (!Has("copies") && !Has("spares"))
        {
            throw given.Error("coverage is that of a switch-over, so the part needs 'copies' or 'spares'");
        }

        // The cause keeps its name where it cannot happen, so that notes on it hold for any number of units.
        var matters = coverage < 1 && _units.Sum(unit => (long)_draft.Variables[unit].Initial) > 1;
        if (matters && _units.Length > MostCoveredCopies)
        {
            throw given.Error($"more than the limit of {MostCoveredCopies} copies with a coverage");
        }

        var canSwitch = Expr.Of(Operator.Greater, Expr.Of(Operator.Add, [Expr.Zero, .. _units.Select(Expr.Variable)]), Expr.One);
        var running = Expr.Of(Operator.Add, [Expr.Zero, .. _units.Select(Expr.Working)]);
        _draft.Add(law with
        {
            Name = law.Wear is null ? $"{_name.Text()}_switchover" : $"{_name.Text()}_worn_switchover",
            IsCommonCause = true,
            When = matters ? canSwitch : Expr.Zero,
            Rate = Expr.Of(Operator.Multiply, law.Rate, Expr.Constant(1 - coverage), running),
            Outcomes = [new Outcome(Expr.One, [.. _units.Select(unit => new Assignment(unit, Expr.Zero))])],
            RateInWords = $"{Figures.Given(1 - coverage)} of the failures of {_name.Text()} that need a switch-over",
        });

        // The last unit has nothing to switch over to.
        var covered = Expr.Of(Operator.Max, Expr.Constant(coverage), Expr.Of(Operator.Not, canSwitch));
        return !matters ? law : law with
        {
            Rate = Expr.Of(Operator.Multiply, law.Rate, covered),
            RateInWords = law is { Wear: null, Rate.IsConstant: true } ? $"{Figures.Given(law.Rate.Value)} /h" : null,
        };
    }

    private ModelEvent Failure(ModelEvent law, int unit) => Restart() is { } restart
        ? law with
        {
            Name = $"{_draft.Variables[unit].Name} {(law.Wear is null ? "faults" : law.Name)}",
            When = Is(unit, Running),
            Outcomes = Either(unit, _draft.Number(restart.Required("share"), 0, 1), Variable.Restarting),
        }
        : law with
        {
            Name = $"{_draft.Variables[unit].Name} {law.Name}",
            When = Expr.Working(unit),
            Outcomes = [new Outcome(Expr.One, [Assignment.Step(unit, Operator.Subtract)])],
        };

    private IEnumerable<ModelEvent> Recoveries(int unit)
    {
        var name = _draft.Variables[unit].Name;
        if (Restart() is { } restart)
        {
            var success = restart.Optional("success") is { } given ? _draft.Number(given, 0, 1) : 1;
            yield return new ModelEvent(
                $"{name} restarts", Is(unit, Variable.Restarting), _draft.RateOfMeanTime(restart.Required("time")),
                Either(unit, success, Running), Place);
        }

        if (_fields.Optional("lasts") is { } lasts)
        {
            yield return new ModelEvent(
                $"{name} ends", Expr.Failed(unit), _draft.RateOfMeanTime(lasts), [new Assignment(unit, Expr.One)], Place);
        }
    }
}
