namespace ReliabOnboard.Reliability.Solvers;

/// <param name="IsIterated">It comes from a chain too large to eliminate, by an iteration whose error is not bounded.</param>
internal sealed record LongRunMeasure(double Value, bool IsIterated = false);
