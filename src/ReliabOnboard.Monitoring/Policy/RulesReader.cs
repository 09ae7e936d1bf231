using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Options;
using ReliabOnboard.Reliability.Input;
using ReliabOnboard.Reliability.Models;

namespace ReliabOnboard.Monitoring.Policy;

internal static class RulesReader
{
    public static IReadOnlyList<Rule> Read(YamlValue list, Model model) => [.. list.Items().Select(item => ReadRule(item, model))];

    private static Rule ReadRule(YamlValue item, Model model)
    {
        var fields = item.Fields("when", "only", "except", "limit", "for", "action");
        var trigger = fields.Required("when").Choice<Trigger>("condition");
        var action = fields.Required("action").Choice<FallbackAction>("action");
        if (action is FallbackAction.Isolate or FallbackAction.Gpio)
        {
            throw fields.Required("action").Error("a rule's action is notify, hold, return or land");
        }

        if (trigger != Trigger.RiskAbove && fields.Optional("limit") is { } stray)
        {
            throw stray.Error("'limit' goes only with 'when: risk_above'");
        }

        return new Rule(trigger, action)
        {
            Only = ReadNames(fields.Optional("only"), trigger, model),
            Except = ReadNames(fields.Optional("except"), trigger, model),
            HoldS = fields.Optional("for")?.Seconds() ?? 0,
            Limit = trigger == Trigger.RiskAbove ? fields.Required("limit").Number(0, 1) : 0,
        };
    }

    private static string[] ReadNames(YamlValue? value, Trigger trigger, Model model)
    {
        var hazards = model.Hazards.Select(hazard => hazard.Name);
        var names = value is not { } given ? [] : given.IsList ? given.Items() : [given];
        return
        [
            .. names.Select(name => trigger == Trigger.Failed ? MonitorOptionsReader.ReadComponent(name).ToString()
                : hazards.Contains(name.Text()) ? name.Text()
                : throw name.Error(Spelling.Unknown("hazard", name.Text(), hazards))),
        ];
    }
}
