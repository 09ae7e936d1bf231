namespace ReliabOnboard.Monitoring.Events;

/// <summary>What the policy has done in this flight, and so must not do again.</summary>
/// <param name="Strongest">The strongest manoeuvre so far; notify if there was none.</param>
/// <param name="TakenOver">Somebody else changed the mode, which ends our mode commands.</param>
/// <param name="Fired">The notices and outputs that have fired, as keys with spaces between them.</param>
internal sealed record Latches(FallbackAction Strongest, bool TakenOver, bool ParachuteOut, string Fired);
