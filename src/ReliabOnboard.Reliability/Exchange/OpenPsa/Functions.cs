namespace ReliabOnboard.Reliability.Exchange.OpenPsa;

/// <summary>Open-PSA's arithmetic and logic, and its random deviates, each of which stands for its mean.</summary>
internal static class Functions
{
    private const int Any = int.MaxValue;

    /// <returns>Null if the tag is none of them.</returns>
    public static (int Least, int Most, Func<double[], double> Apply)? Find(string tag) => tag switch
    {
        "pi" => (0, 0, _ => Math.PI),
        "neg" => Unary(x => -x),
        "abs" => Unary(Math.Abs),
        "acos" => Unary(Math.Acos),
        "asin" => Unary(Math.Asin),
        "atan" => Unary(Math.Atan),
        "cos" => Unary(Math.Cos),
        "cosh" => Unary(Math.Cosh),
        "exp" => Unary(Math.Exp),
        "log" => Unary(Math.Log),
        "log10" => Unary(Math.Log10),
        "sin" => Unary(Math.Sin),
        "sinh" => Unary(Math.Sinh),
        "tan" => Unary(Math.Tan),
        "tanh" => Unary(Math.Tanh),
        "sqrt" => Unary(Math.Sqrt),
        "ceil" => Unary(Math.Ceiling),
        "floor" => Unary(Math.Floor),
        "not" => Unary(x => x == 0 ? 1 : 0),
        "add" => Folded((a, b) => a + b),
        "sub" => Folded((a, b) => a - b),
        "mul" => Folded((a, b) => a * b),
        "div" => Folded((a, b) => a / b),
        "min" => Folded(Math.Min),
        "max" => Folded(Math.Max),
        "mean" => (1, Any, values => values.Average()),
        "mod" => (2, 2, v => Math.Truncate(v[0]) % Math.Truncate(v[1])),
        "pow" => (2, 2, v => Math.Pow(v[0], v[1])),
        "and" => (1, Any, values => values.Contains(0) ? 0 : 1),
        "or" => (1, Any, values => values.Any(value => value != 0) ? 1 : 0),
        "eq" => Comparison((a, b) => a == b),
        "df" => Comparison((a, b) => a != b),
        "lt" => Comparison((a, b) => a < b),
        "gt" => Comparison((a, b) => a > b),
        "leq" => Comparison((a, b) => a <= b),
        "geq" => Comparison((a, b) => a >= b),
        "ite" => (3, 3, Switch),
        "switch" => (1, Any, Switch),
        "uniform-deviate" => (2, 2, v => (v[0] + v[1]) / 2),
        "normal-deviate" => (2, 2, v => v[0]),

        // Either a mean, an error factor and a confidence, or the μ and σ of the logarithm.
        "lognormal-deviate" => (2, 3, v => v.Length == 3 ? v[0] : Math.Exp(v[0] + (v[1] * v[1] / 2))),
        "gamma-deviate" => (2, 2, v => v[0] * v[1]),
        "beta-deviate" => (2, 2, v => v[0] / (v[0] + v[1])),
        "histogram" => (3, Any, HistogramMean),
        _ => null,
    };

    public static bool IsDeviate(string tag) => tag == "histogram" || tag.EndsWith("-deviate", StringComparison.Ordinal);

    private static (int, int, Func<double[], double>) Unary(Func<double, double> function) => (1, 1, v => function(v[0]));

    private static (int, int, Func<double[], double>) Folded(Func<double, double, double> function) =>
        (1, Any, values => values.Aggregate(function));

    private static (int, int, Func<double[], double>) Comparison(Func<double, double, bool> holds) =>
        (2, 2, v => holds(v[0], v[1]) ? 1 : 0);

    // Pairs of a condition and a value, then the value otherwise.
    private static double Switch(double[] values) => values.Chunk(2).First(pair => pair is [_] or [not 0, _])[^1];

    // The lowest bound, then each bin's upper bound and weight.
    private static double HistogramMean(double[] values)
    {
        var bins = values.Skip(1).Chunk(2).ToList();
        var lowerBounds = bins.Select(bin => bin[0]).Prepend(values[0]);
        return bins.Zip(lowerBounds, (bin, lower) => (lower + bin[0]) / 2 * bin[1]).Sum() / bins.Sum(bin => bin[1]);
    }
}
