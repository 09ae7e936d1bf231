namespace ReliabOnboard.Reliability.Solvers;

/// <param name="Error">Above 0 for a chain too large to eliminate: the estimated relative error of the iteration.</param>
internal sealed record LongRunMeasure(double Value, double Error = 0);
