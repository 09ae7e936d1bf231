using System.Text;
using System.Text.RegularExpressions;
using ReliabOnboard.InputFiles;
using ReliabOnboard.Reliability.Analysis;
using ReliabOnboard.Reliability.Expressions;
using ReliabOnboard.Reliability.Hazards;

namespace ReliabOnboard.Reliability.Exchange;

/// <param name="Caveats">One sentence for each hazard that a static tree only approximates. The XML repeats them.</param>
internal sealed record OpenPsaExport(string Xml, IReadOnlyList<string> Caveats);

/// <summary>
/// Writes hazards as Open-PSA fault trees: as they were written if that is a tree already, or else from their cut sets.
/// </summary>
internal sealed partial class OpenPsaWriter
{
    private readonly ModelAnalysis _analysis;
    private readonly double _hours;
    private readonly Identifiers _names = new(name => ValidName().IsMatch(name));
    private readonly string[] _eventNames;
    private readonly StringBuilder _xml = new();
    private int _gates;

    private OpenPsaWriter(ModelAnalysis analysis, double hours)
    {
        (_analysis, _hours) = (analysis, hours);
        _eventNames = [.. analysis.Model.Variables.Select(variable => _names.Take(variable.Name))];
    }

    /// <param name="hours">The time at which a component that does not simply fail at a rate gets its probability.</param>
    public static OpenPsaExport Write(ModelAnalysis analysis, IEnumerable<HazardAnalysis> hazards, double hours)
    {
        var writer = new OpenPsaWriter(analysis, hours);
        SortedSet<int> components = [];
        List<string> caveats = [];
        writer.Line("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<opsa-mef>");
        if (analysis.Model.Illustrative)
        {
            writer.Line("  <attributes><attribute name=\"illustrative\" value=\"true\"/></attributes>");
        }

        foreach (var hazard in hazards)
        {
            var tree = writer.TreeOf(hazard);
            var caveat = writer.CaveatOf(hazard, tree);
            writer.WriteTree(hazard, tree, caveat);
            components.UnionWith(tree.Variables());
            caveats.AddRange(caveat is null ? [] : [$"{hazard.Hazard.Name}: {caveat}"]);
        }

        writer.Line("  <model-data>");
        foreach (var component in components)
        {
            var (name, law) = (writer._eventNames[component], writer.LawOf(component));
            writer.Line($"    <define-basic-event name=\"{name}\">{law}</define-basic-event>");
        }

        writer.Line("  </model-data>\n</opsa-mef>");
        return new OpenPsaExport(writer._xml.ToString(), caveats);
    }

    [GeneratedRegex("^[A-Za-z0-9_]+(-[A-Za-z0-9_]+)*$")]
    private static partial Regex ValidName();

    private static int? FailedComponent(Expr expr) =>
        expr is { Op: Operator.Equal, Operands: [{ Op: Operator.Variable } variable, { IsConstant: true, Value: 0 }] }
            ? variable.Index
            : null;

    /// <summary>
    /// The connective and inputs of the gate that an expression is; null if it is none, or counts an input twice.
    /// </summary>
    private static (string Tag, Expr[] Inputs)? GateOf(Expr expr) => expr switch
    {
        { Op: Operator.And or Operator.Or or Operator.Not } => (expr.Op.ToString().ToLowerInvariant(), expr.Operands),
        _ when expr.Operands.DistinctBy(input => FailedComponent(input) ?? (object)input).Count() < expr.Operands.Length => null,
        { Op: Operator.NotEqual, Operands: [var left, var right] } when left.Op.IsCondition() && right.Op.IsCondition() =>
            ("xor", expr.Operands),
        { Op: Operator.AtLeast, Operands: [{ IsConstant: true, Value: var needed }, ..] } =>
            ($"atleast min=\"{Math.Ceiling(needed)}\"", expr.Operands[1..]),
        _ => null,
    };

    private Expr TreeOf(HazardAnalysis hazard)
    {
        HashSet<Expr> seen = [];
        return IsTree(hazard.Hazard.When) ? hazard.Hazard.When
            : hazard.FaultTree() is not { IsConstant: true, Value: 1 } and var tree ? tree
            : throw new InputException(
                hazard.Hazard.Place, $"'{hazard.Hazard.Name}' can hold with no component at 0, so it has no fault tree");

        bool IsTree(Expr expr) => !seen.Add(expr) || (FailedComponent(expr) is { } index
            ? !_analysis.Model.Variables[index].IsCounter
            : GateOf(expr) is { } gate && gate.Inputs.All(IsTree));
    }

    private string? CaveatOf(HazardAnalysis hazard, Expr tree)
    {
        var process = _analysis.Process;
        if (tree.Variables().CountBy(component => process.GroupOf[component]).Any(group => group.Value > 1))
        {
            return "some of its components depend on each other, so a static tree only approximates it";
        }

        var exact = tree == hazard.Hazard.When
            || Math.Abs(new HazardDiagram(tree, hazard.Hazard.Place, process).Probability(_hours) - hazard.Probability(_hours))
                <= 1e-12 * hazard.Probability(_hours);
        return exact
            ? null
            : "it depends on more than which components have failed, so the tree of its cut sets only approximates it";
    }

    private void WriteTree(HazardAnalysis hazard, Expr tree, string? caveat)
    {
        var top = _names.Take(hazard.Hazard.Name);
        Line($"  <define-fault-tree name=\"{top}\">");
        if (caveat is not null)
        {
            Line($"    <label>Approximate: {caveat}.</label>");
        }

        Dictionary<Expr, string> named = [];
        Queue<(string Name, Expr Gate)> pending = new([(top, tree)]);
        while (pending.TryDequeue(out var next))
        {
            var severity = next.Name == top && hazard.Hazard.Severity is { } rank
                ? $"<attributes><attribute name=\"severity\" value=\"{rank}\"/></attributes>"
                : "";
            Line($"    <define-gate name=\"{next.Name}\">{severity}{Formula(next.Gate)}</define-gate>");
        }

        Line("  </define-fault-tree>");

        string Formula(Expr expr)
        {
            if (GateOf(expr) is not var (tag, inputs))
            {
                return expr.IsConstant ? "<constant value=\"false\"/>" : Reference(expr);
            }

            string[] references = [.. inputs.Select(Reference).Distinct()];
            return references is [var only] && tag != "not" ? only : $"<{tag}>{string.Concat(references)}</{tag.Split(' ')[0]}>";
        }

        string Reference(Expr expr) => FailedComponent(expr) is { } component
            ? $"<basic-event name=\"{_eventNames[component]}\"/>"
            : named.GetValueOrDefault(expr) ?? (named[expr] = NewGate(expr));

        string NewGate(Expr expr)
        {
            var name = _names.Take($"gate{++_gates}");
            pending.Enqueue((name, expr));
            return $"<gate name=\"{name}\"/>";
        }
    }

    private string LawOf(int component)
    {
        var process = _analysis.Process.Processes[_analysis.Process.GroupOf[component]];
        var failsOnce = process.Graph is { Count: 2, Variables.Length: 1 } graph && graph.Value(1, 0) == 0
            && process.Rates.ExitRates is [> 0, 0];
        return failsOnce ? $"<exponential><float value=\"{process.Rates.ExitRates[0]:R}\"/><system-mission-time/></exponential>"
            : _analysis.Model.Variables[component].FixedProbability is { } probability ? $"<float value=\"{probability:R}\"/>"
            : $"<label>Failed at {_hours} h</label><float value=\"{_analysis.AllFailed([component], _hours):R}\"/>";
    }

    private void Line(string text) => _xml.Append(text).Append('\n');
}
