using System.Text;
using ReliabOnboard.InputFiles;
using ReliabOnboard.Reliability.Expressions;
using ReliabOnboard.Reliability.Models;
using ReliabOnboard.Reliability.States;

namespace ReliabOnboard.Reliability.Exchange;

/// <summary>Writes a model in the PRISM language: a module for each independent group and a label for each hazard.</summary>
internal sealed class PrismWriter
{
    private const int MaxTerms = 1_000_000;

    private static readonly string[] Keywords =
    (
        "A bool clock const ctmc C ctmdp deadlock double dtmc E endinit endinvariant endmodule endobservables endrewards "
        + "endsystem false formula filter func F global G init invariant I int label lts max mdp min module X nondeterministic "
        + "observable observables of Pmax Pmin P pomdp popta probabilistic prob pta rate rewards Rmax Rmin R S stochastic "
        + "system true U W").Split(' ');

    private readonly Identifiers _identifiers = new(name => name.All(char.IsAsciiLetterOrDigit), Keywords);
    private readonly string[] _names;
    private readonly (int Low, int High)[] _ranges;

    private PrismWriter(ModelProcess process)
    {
        _names = [.. process.Model.Variables.Select(variable => _identifiers.Take(variable.Name))];
        _ranges = [.. Enumerable.Range(0, _names.Length).Select(process.RangeOf)];
    }

    public static string Write(ModelProcess process)
    {
        var model = process.Model;
        if (model.Variables.FirstOrDefault(variable => variable.MayStartFailed) is { } timeless)
        {
            throw new InputException(
                timeless.Place, $"'{timeless.Name}' has a fixed probability, and a PRISM chain needs a rate");
        }

        process.RefuseChangesWithTime("a PRISM chain");
        var writer = new PrismWriter(process);
        List<string> lines = [$"// {model.Name}. Rates are per hour{(model.Illustrative ? ", and illustrative" : "")}.", "ctmc"];
        foreach (var (index, group) in process.Groups.Index())
        {
            lines.Add($"\nmodule {writer._identifiers.Take($"group{index + 1}")}");
            foreach (var variable in group.Variables)
            {
                // PRISM wants a range of at least two values.
                var (low, high) = writer._ranges[variable];
                var range = $"[{low}..{Math.Max(high, low + 1L)}]";
                lines.Add($"  {writer._names[variable]} : {range} init {model.Variables[variable].Initial};");
            }

            lines.AddRange(group.Events.Select(change => $"  // {change.Name}\n  {writer.Command(change)}"));
            lines.Add("endmodule");
        }

        lines.Add("\n// Holds at time T: P=? [ F[T,T] \"hazard\" ]. Has held by then: P=? [ F<=T \"hazard\" ].");
        lines.AddRange(model.Hazards.Select(hazard => hazard.When.WrittenSize <= MaxTerms
            ? $"label \"{writer._identifiers.Take(hazard.Name)}\" = {writer.Condition(hazard.When)};"
            : throw new InputException(hazard.Place, $"written out, '{hazard.Name}' passes the limit of {MaxTerms:N0} terms")));
        return new StringBuilder().AppendJoin('\n', lines).Append('\n').ToString();
    }

    // PRISM also checks states that cannot be reached, and refuses a command whose rate is 0 or that leaves a range there.
    private string Command(ModelEvent change)
    {
        var possible = change.Outcomes.Where(outcome => outcome.Probability is not { IsConstant: true, Value: 0 });
        var branches = possible.Select(outcome =>
        {
            var rate = outcome.Probability == Expr.One
                ? change.Rate
                : Expr.Of(Operator.Multiply, change.Rate, outcome.Probability);
            var updates =
                outcome.Set.Select(set => $"({_names[set.Variable]}' = {WholeNumber(InRange(set))})").DefaultIfEmpty("true");
            return $"{Number(rate)} : {string.Join(" & ", updates)}";
        });
        var guard = Expr.Of(Operator.And, change.When, Expr.Of(Operator.Greater, change.Rate, Expr.Zero));
        return $"[] {Condition(guard)} -> {string.Join(" + ", branches)};";
    }

    private Expr InRange(Assignment set)
    {
        var (low, high) = _ranges[set.Variable];
        return Expr.Of(Operator.Min, Expr.Constant(high), Expr.Of(Operator.Max, Expr.Constant(low), set.Value));
    }

    private string WholeNumber(Expr expr) => IsWhole(expr) ? Number(expr) : $"floor({Number(expr)})";

    private static bool IsWhole(Expr expr) => expr.IsConstant
        ? (int)expr.Value == expr.Value
        : expr.Op is not (Operator.Divide or Operator.Exp) && expr.Operands.All(IsWhole);

    private string Condition(Expr expr) => expr.Op switch
    {
        Operator.Constant => expr.Value != 0 ? "true" : "false",
        Operator.Not => $"(!{Condition(expr.Operands[0])})",
        Operator.And => Infix(" & ", expr.Operands.Select(Condition)),
        Operator.Or => Infix(" | ", expr.Operands.Select(Condition)),
        Operator.AtLeast => $"({string.Join(" + ", expr.Operands.Skip(1).Select(OneOrZero))} >= {Number(expr.Operands[0])})",
        _ => expr.Op.IsCondition() ? Infix(Sign(expr.Op), expr.Operands.Select(Number)) : $"({Number(expr)} != 0)",
    };

    private string Number(Expr expr) => expr.Op switch
    {
        Operator.Constant => IsWhole(expr) || !double.IsInteger(expr.Value) ? $"{expr.Value:R}" : $"{expr.Value:E16}",
        Operator.Variable => _names[expr.Index],
        Operator.Exp => $"pow({Math.E:R}, {Number(expr.Operands[0])})",
        Operator.Floor => $"floor({Number(expr.Operands[0])})",
        Operator.Min or Operator.Max when expr.Operands.Length == 1 => Number(expr.Operands[0]),
        Operator.Min or Operator.Max => (expr.Op == Operator.Min ? "min" : "max") + Infix(", ", expr.Operands.Select(Number)),
        _ => expr.Op.IsCondition() ? OneOrZero(expr) : Infix(Sign(expr.Op), expr.Operands.Select(Number)),
    };

    private string OneOrZero(Expr expr) => $"({Condition(expr)} ? 1 : 0)";

    private static string Infix(string sign, IEnumerable<string> operands) => $"({string.Join(sign, operands)})";

    private static string Sign(Operator op) => op switch
    {
        Operator.Add => " + ",
        Operator.Subtract => " - ",
        Operator.Multiply => " * ",
        Operator.Divide => " / ",
        Operator.Less => " < ",
        Operator.LessOrEqual => " <= ",
        Operator.Equal => " = ",
        Operator.NotEqual => " != ",
        Operator.GreaterOrEqual => " >= ",
        Operator.Greater => " > ",
        _ => throw new ArgumentOutOfRangeException(nameof(op)),
    };
}
