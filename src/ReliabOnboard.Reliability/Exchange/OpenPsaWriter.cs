using System.Text;
using System.Text.RegularExpressions;
using ReliabOnboard.InputFiles;
using ReliabOnboard.Reliability.Analysis;
using ReliabOnboard.Reliability.Expressions;
using ReliabOnboard.Reliability.Models;

namespace ReliabOnboard.Reliability.Exchange;

/// <param name="Caveats">One sentence for each hazard that a static tree only approximates. The XML repeats them.</param>
internal sealed record OpenPsaExport(string Xml, IReadOnlyList<string> Caveats);

/// <summary>
/// Writes hazards as Open-PSA fault trees: as they were written if that is a tree already, or else from their cut sets.
/// </summary>
internal sealed partial class OpenPsaWriter
{
    private readonly ModelAnalysis _analysis;
    private readonly Identifiers _names = new(name => ValidName().IsMatch(name));
    private readonly string[] _eventNames;
    private readonly StringBuilder _xml = new();
    private int _gates;

    private OpenPsaWriter(ModelAnalysis analysis, IEnumerable<Variable> events)
    {
        _analysis = analysis;
        _eventNames = [.. events.Select(variable => _names.Take(variable.Name))];
    }

    /// <summary>The trees of these hazards holding at that time.</summary>
    public static OpenPsaExport Write(ModelAnalysis analysis, IEnumerable<HazardAnalysis> hazards, double hours) => Write(
        analysis,
        [
            .. hazards.Select(hazard => (hazard.Hazard, StaticTree.AtTheEnd(analysis, hazard, hours) ?? throw new InputException(
                hazard.Hazard.Place, $"'{hazard.Hazard.Name}' can hold with no component at 0, so it has no fault tree"))),
        ],
        $"Failed at {hours} h");

    /// <summary>The tree of one hazard occurring by that time.</summary>
    public static OpenPsaExport Write(ModelAnalysis analysis, Hazard hazard, StaticTree tree, double hours) =>
        Write(analysis, [(hazard, tree)], $"Occurs within {hours} h");

    /// <param name="label">For an event that does more than fail at a rate, and so holds for one mission time only.</param>
    private static OpenPsaExport Write(
        ModelAnalysis analysis, IReadOnlyList<(Hazard Hazard, StaticTree Tree)> trees, string label)
    {
        var writer = new OpenPsaWriter(analysis, trees[0].Tree.Events);
        SortedDictionary<int, double> events = [];
        writer.Line("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<opsa-mef>");
        if (analysis.Model.Illustrative)
        {
            writer.Line("  <attributes><attribute name=\"illustrative\" value=\"true\"/></attributes>");
        }

        foreach (var (hazard, tree) in trees)
        {
            writer.WriteTree(hazard, tree.Top, tree.Caveat);
            tree.Top.Variables().ForEach(index => events[index] = tree.Events[index].FixedProbability!.Value);
        }

        writer.Line("  <model-data>");
        foreach (var (index, probability) in events)
        {
            var law = writer.TimelessLawOf(index) ?? $"<label>{label}</label><float value=\"{probability:R}\"/>";
            writer.Line($"    <define-basic-event name=\"{writer._eventNames[index]}\">{law}</define-basic-event>");
        }

        writer.Line("  </model-data>\n</opsa-mef>");
        return new OpenPsaExport(
            writer._xml.ToString(),
            [.. trees.Where(each => each.Tree.Caveat is not null).Select(each => $"{each.Hazard.Name}: {each.Tree.Caveat}")]);
    }

    [GeneratedRegex("^[A-Za-z0-9_]+(-[A-Za-z0-9_]+)*$")]
    private static partial Regex ValidName();

    private static string AttributesOf(Hazard hazard)
    {
        var attributes = (hazard.Severity is { } rank ? $"<attribute name=\"severity\" value=\"{rank}\"/>" : "")
            + (hazard.Target is { } target ? $"<attribute name=\"target-per-hour\" value=\"{target.PerHour:R}\"/>" : "");
        return attributes == "" ? "" : $"<attributes>{attributes}</attributes>";
    }

    private void WriteTree(Hazard hazard, Expr tree, string? caveat)
    {
        var top = _names.Take(hazard.Name);
        Line($"  <define-fault-tree name=\"{top}\">");
        if (caveat is not null)
        {
            Line($"    <label>Approximate: {caveat}.</label>");
        }

        Dictionary<Expr, string> named = [];
        Queue<(string Name, Expr Gate)> pending = new([(top, tree)]);
        while (pending.TryDequeue(out var next))
        {
            var attributes = next.Name == top ? AttributesOf(hazard) : "";
            Line($"    <define-gate name=\"{next.Name}\">{attributes}{Formula(next.Gate)}</define-gate>");
        }

        Line("  </define-fault-tree>");

        string Formula(Expr expr)
        {
            if (Gates.Of(expr) is not var (tag, inputs))
            {
                return expr.IsConstant ? "<constant value=\"false\"/>" : Reference(expr);
            }

            string[] references = [.. inputs.Select(Reference).Distinct()];
            return references is [var only] && tag != "not" ? only : $"<{tag}>{string.Concat(references)}</{tag.Split(' ')[0]}>";
        }

        string Reference(Expr expr) => Gates.FailedComponent(expr) is { } component
            ? $"<basic-event name=\"{_eventNames[component]}\"/>"
            : named.GetValueOrDefault(expr) ?? (named[expr] = NewGate(expr));

        string NewGate(Expr expr)
        {
            var name = _names.Take($"gate{++_gates}");
            pending.Enqueue((name, expr));
            return $"<gate name=\"{name}\"/>";
        }
    }

    /// <summary>Null unless the event is a component that only fails at a rate, or only on demand.</summary>
    private string? TimelessLawOf(int index)
    {
        if (_analysis.Model.Variables.ElementAtOrDefault(index) is not { DormantExposure: null } unit
            || _analysis.Process.Processes[_analysis.Process.GroupOf[index]] is not
            { ChangesWithTime: false, Graph: { Count: 2, Variables.Length: 1 } } process
            || process.Graph.Value(1, 0) != 0)
        {
            return null;
        }

        return (unit.FixedProbability, process.Rates.ExitRates) switch
        {
            (null, [> 0 and var rate, 0]) => $"<exponential><float value=\"{rate:R}\"/><system-mission-time/></exponential>",
            ({ } probability, [0, 0]) => $"<float value=\"{probability:R}\"/>",
            _ => null,
        };
    }

    private void Line(string text) => _xml.Append(text).Append('\n');
}
