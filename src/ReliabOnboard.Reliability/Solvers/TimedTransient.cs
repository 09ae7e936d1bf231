using ReliabOnboard.InputFiles;
using ReliabOnboard.Reliability.Chains;

namespace ReliabOnboard.Reliability.Solvers;

/// <summary>
/// The transient solution of a chain whose rates change with time. Phases are solved one after another, exactly. Wear-out is
/// solved in steps at each step's mean rate, which is exact for a unit by itself; otherwise the steps are halved and the results
/// extrapolated (Romberg's method) until they agree.
/// </summary>
/// <param name="timings">For each transition; null for one whose rate is constant.</param>
internal sealed class TimedTransient(RateMatrix rates, Timing?[] timings, Place place, Work work)
{
    /// <summary>An estimated relative error below this counts as none.</summary>
    public const double Tolerance = 1e-10;

    private const int MostSteps = 512;

    // States rarer than this do not decide when to stop.
    private const double Rarest = 1e-100;

    /// <returns>The estimated relative error, 0 if there is none to speak of.</returns>
    public double Advance(double[] distribution, double fromHours, double toHours)
    {
        var kinds = timings.OfType<Timing>().Distinct().ToList();
        var breaks = kinds.SelectMany(timing => timing.Breaks()).Where(at => at > fromHours && at < toHours);
        var (start, error) = (fromHours, 0.0);
        foreach (var end in breaks.Append(toHours).Distinct().Order().Where(end => end > fromHours))
        {
            if (kinds.Exists(timing => timing.Wear is not null))
            {
                error += Extrapolate(distribution, start, end);
            }
            else
            {
                Step(distribution, start, end, 1);
            }

            Jump(distribution, start = end);
        }

        return error;
    }

    private double Extrapolate(double[] distribution, double start, double end)
    {
        List<double[]> coarse = [];
        for (var steps = 1; ; steps *= 2)
        {
            List<double[]> fine = [[.. distribution]];
            Step(fine[0], start, end, steps);
            foreach (var (order, earlier) in coarse.Index())
            {
                var gain = Math.Pow(4, order + 1) - 1;
                fine.Add([.. fine[^1].Zip(earlier, (better, worse) => Math.Max(0, better + ((better - worse) / gain)))]);
            }

            var error = steps == 1
                ? 1
                : fine[^1].Zip(coarse[^1], (a, b) => Math.Abs(a - b) / Math.Max(Rarest, Math.Max(a, b))).Max();
            if (steps > 1
                && (error <= Tolerance || steps == MostSteps || (double)steps * timings.Length > work.MostSteppedTransitions))
            {
                fine[^1].CopyTo(distribution, 0);
                return error <= Tolerance ? 0 : error;
            }

            coarse = fine;
        }
    }

    private void Step(double[] distribution, double start, double end, int steps)
    {
        var length = (end - start) / steps;
        for (var step = 0; step < steps; step++)
        {
            var (from, builder) = (start + (step * length), new RateMatrixBuilder());
            for (var state = 0; state < rates.Count; state++)
            {
                for (var i = rates.Starts[state]; i < rates.Starts[state + 1]; i++)
                {
                    if (rates.Rates[i] * (timings[i]?.Factor(from, from + length) ?? 1) is > 0 and var rate)
                    {
                        builder.Add(rates.Targets[i], rate);
                    }
                }

                builder.EndRow();
            }

            Transient.Advance(builder.Build(), distribution, length, place, work);
        }
    }

    private void Jump(double[] distribution, double hours)
    {
        for (var state = 0; state < rates.Count; state++)
        {
            for (var i = rates.Starts[state]; i < rates.Starts[state + 1]; i++)
            {
                if (timings[i] is { IsJump: true } jump && jump.FromHours == hours)
                {
                    distribution[rates.Targets[i]] += distribution[state];
                    distribution[state] = 0;
                }
            }
        }
    }
}
