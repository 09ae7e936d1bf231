namespace ReliabOnboard.Monitoring.Policy;

/// <param name="Rules">Null for the defaults.</param>
internal sealed record PolicyOptions(FallbackMode Mode, IReadOnlyList<Rule>? Rules, IReadOnlyList<OutputLine> Outputs)
{
    public IReadOnlyList<Rule> RulesInForce => Rules ?? (Mode == FallbackMode.Active ? Rule.ActiveDefaults : Rule.Defaults);
}
