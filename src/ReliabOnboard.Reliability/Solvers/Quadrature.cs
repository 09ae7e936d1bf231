namespace ReliabOnboard.Reliability.Solvers;

/// <summary>Integrals over time of what a Markov chain yields: smooth functions that may change on any time scale.</summary>
internal static class Quadrature
{
    // The five-point Gauss-Legendre rule on 0 to 1.
    private static readonly (double At, double Weight)[] Rule =
    [
        (0.046910077030668, 0.118463442528095), (0.230765344947158, 0.239314335249683), (0.5, 0.284444444444444),
        (0.769234655052842, 0.239314335249683), (0.953089922969332, 0.118463442528095),
    ];

    /// <summary>From 0 to the end, on panels that halve down to the fastest time scale.</summary>
    public static double UpTo(double end, double fastestRate, Func<double, double> function)
    {
        var sum = 0.0;
        while (end > 0)
        {
            var start = end * fastestRate > 1 ? end / 2 : 0;
            foreach (var (at, weight) in Rule)
            {
                sum += weight * (end - start) * function(start + (at * (end - start)));
            }

            end = start;
        }

        return sum;
    }

    /// <summary>From 0 without end, for a function that falls to 0: the trapezoid rule in stretched logarithmic time.</summary>
    public static double Forever(double fastestRate, Func<double, double> falling)
    {
        const double Tolerance = 1e-10;
        const double Negligible = 1e-16;
        const double First = -4;
        const double Last = 600;
        const double FinestStep = 1.0 / 256;
        var (step, sum, last) = (0.5, 0.0, First);
        for (var term = 0.0; last < Last && (last < 0 || term > Negligible * sum); last += step)
        {
            sum += term = Term(last);
        }

        for (var coarse = 0.0; Math.Abs((sum * step) - coarse) > Tolerance * coarse && step > FinestStep; step /= 2)
        {
            coarse = sum * step;
            for (var at = First + (step / 2); at < last; at += step)
            {
                sum += Term(at);
            }
        }

        return sum * step;

        double Term(double at)
        {
            var time = Math.Exp(at - Math.Exp(-at)) / fastestRate;
            return falling(time) * time * (1 + Math.Exp(-at));
        }
    }
}
