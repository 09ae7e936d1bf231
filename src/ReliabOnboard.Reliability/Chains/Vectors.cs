using System.Numerics;
using System.Runtime.CompilerServices;

namespace ReliabOnboard.Reliability.Chains;

/// <summary>The solvers' inner loops, optimised from their first call since a whole run may last only a moment.</summary>
internal static class Vectors
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.AggressiveInlining)]
    public static void AddScaled(Span<double> sum, double factor, ReadOnlySpan<double> addend)
    {
        var i = 0;
        for (; i <= sum.Length - Vector<double>.Count; i += Vector<double>.Count)
        {
            (new Vector<double>(sum[i..]) + (factor * new Vector<double>(addend[i..]))).CopyTo(sum[i..]);
        }

        for (; i < sum.Length; i++)
        {
            sum[i] += factor * addend[i];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.AggressiveInlining)]
    public static void Scale(Span<double> values, double factor)
    {
        foreach (ref var value in values)
        {
            value *= factor;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.AggressiveInlining)]
    public static double Sum(ReadOnlySpan<double> values)
    {
        var sum = 0.0;
        foreach (var value in values)
        {
            sum += value;
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Dot(ReadOnlySpan<double> left, ReadOnlySpan<double> right)
    {
        var (sums, i) = (Vector<double>.Zero, 0);
        for (; i <= left.Length - Vector<double>.Count; i += Vector<double>.Count)
        {
            sums += new Vector<double>(left[i..]) * new Vector<double>(right[i..]);
        }

        var sum = Vector.Sum(sums);
        for (; i < left.Length; i++)
        {
            sum += left[i] * right[i];
        }

        return sum;
    }

    public static void Divide(ReadOnlySpan<double> values, ReadOnlySpan<double> divisors, Span<double> quotients)
    {
        for (var i = 0; i < values.Length; i++)
        {
            quotients[i] = values[i] / divisors[i];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Normalize(Span<double> values) => Scale(values, 1 / Sum(values));
}
