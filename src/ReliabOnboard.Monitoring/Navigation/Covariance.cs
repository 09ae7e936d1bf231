using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using ReliabOnboard.Monitoring.Geometry;
using static ReliabOnboard.Monitoring.Navigation.ErrorState;

namespace ReliabOnboard.Monitoring.Navigation;

/// <summary>
/// The covariance of the errors. Every operation is a few whole-row sums: transitions and measurements are sparse, and a general
/// matrix library would multiply the zeros and allocate while doing so.
/// </summary>
internal sealed class Covariance
{
    private const int Lanes = 4;
    private const int VectorsPerRow = Count / Lanes;

    // Keeps rounding from ever making a variance zero or negative.
    private const double LeastVariance = 1e-12;

    private readonly double[] _cells = new double[Count * Count];
    private readonly double[] _cross = new double[Count];
    private readonly double[] _gain = new double[Count];

    public double this[int row, int column] => _cells[row * Count + column];

    public Vec3 Sigmas(int first) =>
        new(Math.Sqrt(this[first, first]), Math.Sqrt(this[first + 1, first + 1]), Math.Sqrt(this[first + 2, first + 2]));

    public void CopyFrom(Covariance other) => other._cells.CopyTo(_cells, 0);

    public void AddNoise(int state, double variance) => _cells[state * (Count + 1)] += variance;

    /// <summary>Forgets all that was known of these states.</summary>
    public void Reset(int first, double sigma, int count = 1)
    {
        for (var state = first; state < first + count; state++)
        {
            Scale(state, 0);
            AddNoise(state, sigma * sigma);
        }
    }

    /// <summary>The state is multiplied by the factor.</summary>
    public void Scale(int state, double factor)
    {
        for (var other = 0; other < Count; other++)
        {
            _cells[state * Count + other] *= factor;
            _cells[other * Count + state] *= factor;
        }
    }

    /// <summary>
    /// Adds a multiple of one row to another. A transition is applied to the rows, transposed, and applied again.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddRow(int to, int from, double factor) => AddScaled(Row(to), Row(from), factor);

    public void Transpose()
    {
        var cells = _cells;
        for (var row = 1; row < Count; row++)
        {
            for (var column = 0; column < row; column++)
            {
                ref var below = ref cells[row * Count + column];
                ref var above = ref cells[column * Count + row];
                (below, above) = (above, below);
            }
        }
    }

    public double VarianceOf(ReadOnlySpan<Term> terms)
    {
        var variance = 0.0;
        foreach (var row in terms)
        {
            foreach (var column in terms)
            {
                variance += row.Weight * column.Weight * this[row.State, column.State];
            }
        }

        return variance;
    }

    /// <summary>
    /// One scalar measurement in Joseph's form, P − K·c′ − c·K′ + s·K·K′ with c = P·H′. It holds for any gain, so rounding in the
    /// gain does no harm, and states outside <paramref name="correctable"/> can be left alone while their uncertainty still
    /// counts.
    /// </summary>
    /// <returns>The gain, valid until the next update.</returns>
    public ReadOnlySpan<double> Update(ReadOnlySpan<Term> terms, double noiseVariance, int correctable)
    {
        var cross = Vectors(_cross);
        var gain = Vectors(_gain);
        cross.Clear();
        foreach (var term in terms)
        {
            AddScaled(cross, Row(term.State), term.Weight);
        }

        var variance = VarianceOf(terms) + noiseVariance;
        var inverse = 1 / variance;
        for (var state = 0; state < Count; state++)
        {
            _gain[state] = (correctable >> state & 1) == 0 ? 0 : _cross[state] * inverse;
        }

        AddScaled(cross, gain, -variance / 2);
        for (var state = 0; state < Count; state++)
        {
            var row = Row(state);
            var (rowGain, rowCross) = (Vector256.Create(_gain[state]), Vector256.Create(_cross[state]));
            for (var i = 0; i < VectorsPerRow; i++)
            {
                row[i] -= rowGain * cross[i] + rowCross * gain[i];
            }
        }

        foreach (var term in terms)
        {
            AddNoise(term.State, Math.Max(0, LeastVariance - this[term.State, term.State]));
        }

        return _gain;
    }

    // On ARM the runtime splits each of these vectors into two NEON registers.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Span<Vector256<double>> Vectors(Span<double> row) => MemoryMarshal.Cast<double,
    Vector256<double>>(row[..Count]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddScaled(Span<Vector256<double>> to, Span<Vector256<double>> from, double factor)
    {
        for (var i = 0; i < VectorsPerRow; i++)
        {
            to[i] += from[i] * factor;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<Vector256<double>> Row(int state) => Vectors(_cells.AsSpan(state * Count, Count));
}
