using MathNet.Numerics.LinearAlgebra;

namespace ReliabOnboard.Reliability.Design;

/// <param name="Input">The parameter's position, or -1 for the constant.</param>
internal sealed record FitTerm(int Input, int Power, double Coefficient, double StandardError);

/// <summary>A least-squares polynomial without cross terms.</summary>
/// <param name="Sigma">The standard error of the residuals.</param>
internal sealed record Fit(IReadOnlyList<FitTerm> Terms, double RSquared, double Sigma)
{
    private const double LeastIndependence = 1e-10;

    /// <summary>
    /// Null if the points are too few, not finite or all alike, or if parameters move together so that none can be told apart.
    /// </summary>
    public static Fit? Of(IReadOnlyList<GridPoint> points, int degree)
    {
        // A parameter with k values supports powers up to k − 1.
        var terms = (from input in Enumerable.Range(0, points[0].Inputs.Length)
                     let values = points.Select(point => point.Inputs[input]).Distinct().Count()
                     from power in Enumerable.Range(1, Math.Min(degree, values - 1))
                     select (Input: input, Power: power)).Prepend((Input: -1, Power: 0)).ToList();
        var results = Vector<double>.Build.DenseOfEnumerable(points.Select(point => point.Result));
        var spread = results.Subtract(results.Average()).PointwisePower(2).Sum();
        if (points.Count <= terms.Count || !(spread > 0 && double.IsFinite(spread)) || terms.Max(term => term.Power) < degree)
        {
            return null;
        }

        // Columns are scaled to length 1, since a rate of 1e-5 may stand beside a time squared.
        var design = Matrix<double>.Build.Dense(
            points.Count, terms.Count, (row, column) =>
                column == 0 ? 1 : Math.Pow(points[row].Inputs[terms[column].Input], terms[column].Power));
        var scales = design.ColumnNorms(2);
        var scaled = design.NormalizeColumns(2);
        var factors = scaled.QR();
        if (!(factors.R.Diagonal().AbsoluteMinimum() > LeastIndependence))
        {
            return null;
        }

        var coefficients = factors.Solve(results);
        var residual = (results - scaled * coefficients).PointwisePower(2).Sum();
        var sigma = Math.Sqrt(residual / (points.Count - terms.Count));
        var errors = factors.R.Inverse().RowNorms(2) * sigma;
        return new Fit(
            [.. terms.Select(
                (term, i) => new FitTerm(term.Input, term.Power, coefficients[i] / scales[i], errors[i] / scales[i]))],
            1 - residual / spread, sigma);
    }
}
