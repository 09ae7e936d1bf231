namespace ReliabOnboard.Reliability.Chains;

/// <summary>The transitions of a Markov chain by source state. Those of state s lie from Starts[s] up to Starts[s + 1].</summary>
internal sealed class RateMatrix
{
    public RateMatrix(int[] starts, int[] targets, double[] rates)
    {
        (Starts, Targets, Rates) = (starts, targets, rates);
        ExitRates = new double[starts.Length - 1];
        for (var state = 0; state < Count; state++)
        {
            for (var i = starts[state]; i < starts[state + 1]; i++)
            {
                ExitRates[state] += rates[i];
            }

            FastestExit = Math.Max(FastestExit, ExitRates[state]);
        }
    }

    public int[] Starts { get; }

    public int[] Targets { get; }

    public double[] Rates { get; }

    public double[] ExitRates { get; }

    public double FastestExit { get; }

    public int Count => ExitRates.Length;

    /// <param name="factor">Given a transition's source and target.</param>
    public RateMatrix Scaled(Func<int, int, double> factor)
    {
        var scaled = new double[Rates.Length];
        for (var state = 0; state < Count; state++)
        {
            for (var i = Starts[state]; i < Starts[state + 1]; i++)
            {
                scaled[i] = Rates[i] * factor(state, Targets[i]);
            }
        }

        return new RateMatrix(Starts, Targets, scaled);
    }
}
