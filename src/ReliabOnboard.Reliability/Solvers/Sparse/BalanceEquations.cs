using ReliabOnboard.Reliability.Chains;

namespace ReliabOnboard.Reliability.Solvers.Sparse;

/// <summary>
/// Solves x = source + stay × inflow(x) over a large chain, by BiCGSTAB with a symmetric Gauss-Seidel preconditioner. Each state
/// counts in a unit of about its own size, so that a rare state gets as many correct digits as a common one.
/// </summary>
internal sealed class BalanceEquations
{
    /// <summary>States rarer than this share one unit, and are solved to its absolute accuracy.</summary>
    public const double SmallestUnit = 1e-30;

    public const double Tolerance = 1e-14;
    public const double RoughTolerance = 1e-3;
    private const int MaxRefinements = 8;

    private readonly Triangle _earlier;
    private readonly Triangle _later;
    private readonly double[] _residual, _shadow, _direction, _image, _correction, _spare;
    private readonly Work _work;
    private readonly long _maxSweeps;
    private long _sweeps;

    /// <param name="maxSweeps">For each solution.</param>
    public BalanceEquations(RateMatrix rates, double[] stay, long maxSweeps, Work work)
    {
        (_earlier, _later) = (new Triangle(rates, stay, fromEarlier: true), new Triangle(rates, stay, fromEarlier: false));
        (_maxSweeps, _work) = (maxSweeps, work);
        (_residual, _shadow, _direction, _image, _correction, _spare, Units) = (New(), New(), New(), New(), New(), New(), New());
        Array.Fill(Units, 1);

        double[] New() => new double[rates.Count];
    }

    public double[] Units { get; }

    /// <summary>Makes the units about the size of the solution for this source, which is in plain numbers.</summary>
    public bool TryChooseUnits(double[] source)
    {
        // States are numbered as they were found, so a sweep reaches nearly all, and it never overshoots.
        double[] least = [.. source];
        _earlier.Propagate(least);
        _later.Propagate(least);
        var estimate = least;
        var solution = new double[source.Length];
        for (var round = 0; (Rescale(estimate) || round == 0) && round < MaxRefinements; round++)
        {
            Vectors.Divide(source, Units, solution);
            if (!TrySolve(solution, Math.Max(Tolerance, Math.Pow(RoughTolerance, round + 1))))
            {
                return false;
            }

            estimate = solution;
            for (var state = 0; state < solution.Length; state++)
            {
                estimate[state] = Math.Max(Math.Abs(solution[state]) * Units[state], least[state]);
            }
        }

        return true;
    }

    /// <summary>
    /// Replaces a source by its solution, both in <see cref="Units"/>. Fails when the sweeps allowed are spent.
    /// </summary>
    public bool TrySolve(double[] values, double tolerance = Tolerance)
    {
        _earlier.Propagate(values);
        values.CopyTo(_residual, 0);
        Array.Clear(values);
        var (rho, alpha, omega, lastSweep) = (0.0, 0.0, 0.0, _sweeps + _maxSweeps);
        while (!IsSolved())
        {
            if (_sweeps > lastSweep || !double.IsFinite(alpha * omega))
            {
                return false;
            }

            var previous = rho;
            rho = Vectors.Dot(_shadow, _residual);
            if (previous * omega == 0 || rho * rho < 1e-20 * Vectors.Dot(_shadow, _shadow) * Vectors.Dot(_residual, _residual))
            {
                // The start, or a breakdown of the recurrence, which a fresh start cures.
                _residual.CopyTo(_shadow, 0);
                _residual.CopyTo(_direction, 0);
                rho = Vectors.Dot(_residual, _residual);
            }
            else
            {
                Vectors.AddScaled(_direction, -omega, _image);
                Vectors.Scale(_direction, rho / previous * (alpha / omega));
                Vectors.AddScaled(_direction, 1, _residual);
            }

            Apply(_direction, _image);
            alpha = rho / Vectors.Dot(_shadow, _image);
            Vectors.AddScaled(values, alpha, _direction);
            Vectors.AddScaled(_residual, -alpha, _image);
            Apply(_residual, _correction);
            omega = Vectors.Dot(_correction, _residual) / Math.Max(Vectors.Dot(_correction, _correction), double.Epsilon);
            Vectors.AddScaled(values, omega, _residual);
            Vectors.AddScaled(_residual, -omega, _correction);
        }

        _later.Propagate(values);
        return true;

        bool IsSolved() => Vectors.Dot(_residual, _residual) <= tolerance * tolerance * Vectors.Dot(values, values);
    }

    /// <returns>Whether any unit changed much.</returns>
    private bool Rescale(double[] sizes)
    {
        var (factors, changed) = (_spare, false);
        for (var state = 0; state < sizes.Length; state++)
        {
            factors[state] = Math.Max(sizes[state], SmallestUnit) / Units[state];
            Units[state] *= factors[state];
            changed |= factors[state] is < 0.01 or > 100;
        }

        _earlier.Rescale(factors);
        _later.Rescale(factors);
        return changed;
    }

    // The preconditioned operator, in Eisenstat's form: it costs one pass over the transitions and not two.
    private void Apply(double[] vector, double[] result)
    {
        vector.CopyTo(_spare, 0);
        _later.Propagate(_spare);
        vector.CopyTo(result, 0);
        Vectors.AddScaled(result, -1, _spare);
        _earlier.Propagate(result);
        Vectors.AddScaled(result, 1, _spare);
        _work.Report("solving, sweeps", ++_sweeps);
    }
}
