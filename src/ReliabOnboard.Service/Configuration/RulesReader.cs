using System.Text.Json;
using ReliabOnboard.InputFiles;
using ReliabOnboard.Monitoring.Events;
using ReliabOnboard.Monitoring.Kinds;
using ReliabOnboard.Monitoring.Policy;
using ReliabOnboard.Reliability.Design;
using ReliabOnboard.Reliability.Models;

namespace ReliabOnboard.Service.Configuration;

internal static class RulesReader
{
    private static readonly Dictionary<string, Proviso> Provisos = Enum.GetValues<Proviso>().Except([Proviso.None])
        .ToDictionary(proviso => JsonNamingPolicy.SnakeCaseLower.ConvertName($"{proviso}"));

    public static IReadOnlyList<Rule> Read(YamlValue list, Model model, IReadOnlyList<OutputLine> outputs) =>
        [.. list.Items().Select(item => ReadRule(item, model, outputs))];

    private static Rule ReadRule(YamlValue item, Model model, IReadOnlyList<OutputLine> outputs)
    {
        var fields = item.Fields("when", "only", "except", "limit", "for", "unless", "action", "output", "latch", "priority");
        var trigger = fields.Required("when").Choice<Trigger>("condition");
        var action = fields.Required("action").Choice<FallbackAction>("action");
        var rule = new Rule(trigger, action)
        {
            Only = ReadNames(fields.Optional("only"), trigger, model),
            Except = ReadNames(fields.Optional("except"), trigger, model),
            HoldS = fields.Optional("for")?.Seconds() ?? 0,
            Unless = OneOrMore(fields.Optional("unless")).Aggregate(Proviso.None, (all, name) => all | ReadProviso(name)),
            Limit = trigger switch
            {
                Trigger.RiskAbove => fields.Required("limit").Number(0, 1),
                Trigger.LinkQualityBelow => fields.Optional("limit")?.Number(0, 1) ?? ChannelQueue.CriticalQuality,
                _ => 0,
            },
            Output = action == FallbackAction.Gpio ? ReadOutput(fields.Required("output"), outputs) : null,
            Latches = fields.Optional("latch")?.Flag() ?? true,
            Priority = fields.Optional("priority")?.WholeNumber(-100, 100) ?? 0,
        };

        Refuse("limit", trigger is not (Trigger.RiskAbove or Trigger.LinkQualityBelow),
            "'limit' goes only with 'when: risk_above' or 'when: link_quality_below'");
        Refuse("only", trigger == Trigger.LinkQualityBelow, "the link's quality has no hazard or component to choose");
        Refuse("except", trigger == Trigger.LinkQualityBelow, "the link's quality has no hazard or component to choose");
        Refuse("only", trigger is Trigger.Circling or Trigger.RunningOut, "this condition has no hazard or component to choose");
        Refuse(
            "except", trigger is Trigger.Circling or Trigger.RunningOut, "this condition has no hazard or component to choose");
        Refuse("output", action != FallbackAction.Gpio, "'output' goes only with 'action: gpio'");
        var mustLatch = rule.IsManoeuvre || action == FallbackAction.Isolate || rule.Output?.IsParachute == true;
        Refuse("latch", mustLatch && !rule.Latches, "only a notice, or an output that is no parachute, can go without a latch");
        Refuse(
            "action", action == FallbackAction.Isolate && trigger != Trigger.Failed, "'isolate' goes only with 'when: failed'");
        Refuse("only", action == FallbackAction.Isolate && !rule.Only.All(CanBeIsolated),
            "only a barometer, GNSS receiver or magnetometer can be isolated");
        return rule;

        void Refuse(string key, bool isWrong, string cause)
        {
            if (isWrong && fields.Optional(key) is { } value)
            {
                throw value.Error(cause);
            }
        }
    }

    private static bool CanBeIsolated(string name) => ComponentId.TryParse(name, out var id) && id.Description.CanBeIsolated;

    private static OutputLine ReadOutput(YamlValue name, IReadOnlyList<OutputLine> outputs) =>
        outputs.ToDictionary(output => output.Name)[name.OneOf("output", outputs.Select(output => output.Name))];

    private static IReadOnlyList<YamlValue> OneOrMore(YamlValue? value) =>
        value is not { } given ? [] : given.IsList ? given.Items() : [given];

    private static Proviso ReadProviso(YamlValue name) => Provisos[name.OneOf("proviso", Provisos.Keys)];

    private static string[] ReadNames(YamlValue? value, Trigger trigger, Model model)
    {
        var hazards = model.Hazards.Select(hazard => hazard.Name);
        return
        [
            .. OneOrMore(value).Select(name => trigger is Trigger.Failed or Trigger.Degraded
                ? MonitorOptionsReader.ReadComponent(name).ToString()
                : name.OneOf("hazard", hazards)),
        ];
    }
}
